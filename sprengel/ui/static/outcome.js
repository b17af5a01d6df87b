// The conclusion and the remedies.

import { highlight, pickable, problemItems, reveal } from "./board.js";
import { $, drawn, fill, h, notify, saveFile } from "./dom.js";
import { arrange, cardElement } from "./form.js";
import { cancel, start, status } from "./jobs.js";
import { fieldsOf, goTo, hasErrors, idOf, redraw, replaceModel, saveModel } from "./model.js";
import { address, ask, send } from "./server.js";
import { keep, say, seen, state } from "./state.js";

const panel = h("div");
let shown = "";

const stem = () => state.name.replace(/\.toml$/, "");
const folded = (title, markup) => h("details", { class: "card" }, h("summary", {}, say(title)), drawn("report", markup));
const complain = (refusal) => notify(refusal.message);

export function showOutcome() {
  const task = state.step === "results" ? "assess" : "reinforce";
  const job = status(task);
  const wanted = JSON.stringify([task, job.key, job.state, state.language, state.samples, seen.preview.problems]);
  if (wanted !== shown) fill(panel, content(task, job));
  shown = wanted;
  if (job.state === "running") showProgress(task, job);
  const cards = seen.preview.cards.filter((card) => card.step === state.step);
  arrange($("#outcome"), panel, cards.map(cardElement));
}

function content(task, job) {
  if (job.state === "done") return task === "assess" ? conclusion(job) : remedies(job);
  if (job.state === "running") {
    const stop = h("button", { id: "cancel", onclick: () => cancel(task) }, say("cancel"));
    return waiting(h("h2", { id: "stage", role: "status" }), h("progress"), h("p", { class: "note", id: "elapsed" }), stop);
  }
  if (hasErrors()) return waiting(h("h2", {}, say("mend_first")), h("ul", { class: "problems" }, problemItems()));
  return waiting(
    h("h2", {}, say(task === "assess" ? "step_results" : "step_remedies")),
    task === "reinforce" && h("p", { class: "note" }, say("remedies_note")),
    job.error ? h("p", { class: "problem", "data-level": "error" }, job.error) : h("p", {}, say(job.state)),
    h("button", { id: "run", class: "primary", onclick: () => start(task) }, say(task)),
  );
}

const waiting = (...children) => h("section", { class: "card waiting" }, children);

function showProgress(task, { progress: [done, total], began }) {
  const stage = task === "assess" ? say(`stage_${Math.min(done, 2)}`) : say("trying", { done, total });
  const words = `${total ? stage : say("starting")}…`;
  if ($("#stage")?.textContent !== words) panel.querySelector("#stage").textContent = words;
  panel.querySelector("#elapsed").textContent = say("seconds", { n: Math.round((Date.now() - began) / 1000) });
  if (total) panel.querySelector("progress").value = (done + 1) / (total + 1);
}

function download(job, file, label, className) {
  async function onclick({ currentTarget: button }) {
    button.disabled = true;
    button.textContent = say("preparing");
    await send(`jobs/${job.key}/files/${file}`)
      .then(async (response) => saveFile(`${stem()}${file.slice(file.lastIndexOf("."))}`, await response.blob()))
      .catch(complain);
    button.disabled = false;
    button.textContent = say(label);
  }
  return h("button", { class: className, "data-file": file, onclick }, say(label));
}

const reading = (job, file, label) =>
  h("a", { class: "button", "data-file": file, href: address(`jobs/${job.key}/files/${file}`), target: "_blank", rel: "noopener" }, say(label));

function samplesLeft() {
  const left = seen.preview.cards
    .map((card) => ({ card, fields: fieldsOf(card).filter((field) => idOf(field.place) in state.samples) }))
    .filter(({ fields }) => fields.length);
  const link = ({ card, fields }) =>
    h("button", { class: "link", onclick: () => reveal({ step: card.step, place: fields[0].place }) }, `${card.title} (${fields.length})`);
  return left.length > 0 && h("p", { class: "problem", id: "samples-left", "data-level": "doubt" }, say("samples_left"), left.map(link));
}

// A sentence of the report may name a key of the model. Here it becomes a link to the field.
function withLinksToFields(element) {
  const link = (key) => {
    for (const card of seen.preview.cards) {
      const field = fieldsOf(card).find((one) => `${one.key}.`.startsWith(`${key}.`));
      const onclick = () => reveal({ step: card.step, place: field.place });
      if (field) return h("button", { class: "link key", title: key, onclick }, field.key === key ? field.label : card.title);
    }
    return key;
  };
  for (const item of element.querySelectorAll("li")) {
    fill(item, item.textContent.split(/\b([a-z_]{4,}(?:\.[a-z_]+)+)/).map((part, at) => (at % 2 ? link(part) : part)));
  }
  return element;
}

function conclusion(job) {
  const files = h(
    "section",
    { class: "card files" },
    h("h2", {}, say("files")),
    download(job, "report.docx", "word", "primary"),
    reading(job, "report.html", "print"),
    download(job, "results.xlsx", "workbook"),
    h("button", { "data-file": "model.toml", onclick: saveModel }, say("model_file")),
    download(job, "results.zip", "archive", "link"),
  );
  const tryRemedies = () => goTo("remedies").then(() => status("reinforce").state === "done" || start("reinforce"));
  const verdict = h(
    "section",
    { class: "card", id: "verdict", "data-verdict": job.verdict },
    withLinksToFields(drawn("report", job.conclusion)),
    samplesLeft(),
    job.verdict === "fail" && h("button", { id: "to-remedies", onclick: tryRemedies }, say("reinforce")),
  );
  return [
    h("div", { class: "split" }, verdict, files),
    mosaics(job),
    folded("all_members", job.members),
    folded("assumed", job.assumed),
    folded("not_checked", job.not_checked),
  ];
}

function mosaics(job) {
  const [picture, checks, chips] = [h("div", { id: "mosaic" }), h("div", { id: "checks" }), h("div", { class: "chips" })];
  let member = job.worst;

  async function showLayer(layer) {
    state.layer = layer;
    keep();
    for (const chip of chips.children) chip.setAttribute("aria-pressed", chip.dataset.layer === layer);
    const { drawing } = await ask(`jobs/${job.key}/mosaics/${layer}`);
    if (state.layer !== layer) return;
    fill(picture, pickable(drawing, (id) => showMember(id).catch(complain)), h("p", { class: "note" }, say("pick_result")));
    highlight(picture, member);
  }

  async function showMember(id) {
    member = id;
    highlight(picture, id);
    const { html } = await ask(`jobs/${job.key}/member`, { query: { id } });
    const toSurvey = h("button", { class: "link", onclick: () => goTo("survey", id) }, say("enter_defect"));
    if (member === id) fill(checks, drawn("report", html), toSurvey);
  }

  const chip = ([layer, title]) => h("button", { "data-layer": layer, onclick: () => showLayer(layer).catch(complain) }, title);
  fill(chips, job.layers.map(chip));
  showLayer(job.layers.some(([layer]) => layer === state.layer) ? state.layer : "verdict").catch(complain);
  showMember(member).catch(complain);
  return h("section", { class: "card" }, h("h2", {}, say("mosaics")), chips, h("div", { class: "split explore" }, picture, checks));
}

function remedies(job) {
  async function takeBest() {
    await replaceModel({ name: `${stem()}-${say("reinforced")}.toml`, text: job.best, saved: null, samples: state.samples, step: "results" });
    await start("assess");
    redraw();
  }
  const files = h(
    "section",
    { class: "card files" },
    h("h2", {}, say("files")),
    reading(job, "options.html", "comparison"),
    download(job, "results.zip", "archive", "link"),
  );
  const best = h(
    "section",
    { class: "card", id: "recommendation" },
    drawn("report", job.conclusion),
    job.best && h("button", { id: "take-best", class: "primary", onclick: takeBest }, say("take_best")),
  );
  return [h("div", { class: "split" }, best, files), h("section", { class: "card" }, drawn("report", job.options)), folded("option_details", job.details)];
}
