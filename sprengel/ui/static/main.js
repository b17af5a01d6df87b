// The page as a whole: which screen shows, and the buttons around it.

import { showBoard } from "./board.js";
import { $, drawn, fill, h, notify } from "./dom.js";
import { arrange, cardElement, memberPicker } from "./form.js";
import { start, status } from "./jobs.js";
import { fieldsOf, goTo, idOf, redraw, refresh, replaceModel, saveModel, settled } from "./model.js";
import { showOutcome } from "./outcome.js";
import { ask } from "./server.js";
import { history, keep, remember, say, seen, state, stored, travel } from "./state.js";

const STEPS = ["passport", "sections", "duty", "survey", "results", "remedies", "text"];
const SCREENS = { welcome: "welcome", results: "outcome", remedies: "outcome" };
let languageShown = null;
let stepShown = null;
let kindsShown = null;

const guarded = (action) => (event) => Promise.resolve(action(event)).catch((refusal) => notify(refusal.message));

function show() {
  const screen = SCREENS[state.step] ?? "editor";
  if (languageShown !== state.language) showWords();
  for (const main of document.querySelectorAll("main")) main.hidden = main.id !== screen || !(seen.preview || screen === "welcome");
  $("#tip").hidden = true;
  $("#steps").hidden = screen === "welcome";
  $("#file-name").textContent = screen === "welcome" ? "" : state.name;
  for (const id of ["undo", "redo", "new", "save"]) $(`#${id}`).hidden = screen === "welcome";
  for (const id of ["undo", "redo"]) $(`#${id}`).disabled = !history[id].length;
  if (screen === "welcome") return guarded(showWelcome)();
  for (const button of $("#steps").children) {
    const { step } = button.dataset;
    button.setAttribute("aria-current", step === state.step && "step");
    button.dataset.level = seen.preview?.problems.find((problem) => problem.step === step)?.level ?? "";
  }
  if (!seen.preview) return;
  (screen === "editor" ? showEditor : showOutcome)();
  if (stepShown !== state.step) for (const pane of ["#form", "#board", "#outcome"]) $(pane).scrollTo(0, 0);
  stepShown = state.step;
}

function showWords() {
  document.documentElement.lang = languageShown = state.language;
  document.title = `Sprengel · ${say("workbench")}`;
  for (const element of document.querySelectorAll("[data-word]")) element.textContent = say(element.dataset.word);
  for (const button of document.querySelectorAll("[data-language]")) {
    button.setAttribute("aria-pressed", button.dataset.language === state.language);
  }
  fill($("#steps"), STEPS.map((step) => h("button", { "data-step": step, onclick: () => goTo(step) }, say(`step_${step}`))));
}

async function showWelcome() {
  $("#resume").hidden = state.text === null;
  $("#resume").textContent = say("resume", { name: state.name });
  if (kindsShown === state.language) return;
  kindsShown = state.language;
  const card = ({ kind, title, about, drawing }) =>
    h("button", { class: "kind", "data-kind": kind, onclick: guarded(() => begin(kind)) }, drawn("thumbnail", drawing), h("b", {}, title), h("span", {}, about));
  fill($("#kinds"), (await ask("kinds")).kinds.map(card));
  for (const picture of document.querySelectorAll(".thumbnail svg")) cropToSteel(picture);
}

function cropToSteel(picture) {
  const boxes = [...picture.querySelectorAll("[data-member]")].map((member) => member.getBBox());
  const [top, bottom] = [Math.min(...boxes.map((box) => box.y)), Math.max(...boxes.map((box) => box.y + box.height))];
  const [left, right] = [Math.min(...boxes.map((box) => box.x)), Math.max(...boxes.map((box) => box.x + box.width))];
  if (right > left) picture.setAttribute("viewBox", `${left - 30} ${top - 24} ${right - left + 60} ${bottom - top + 60}`);
}

function showEditor() {
  const isText = state.step === "text";
  $("#editor").classList.toggle("as-text", isText);
  [$("#form").hidden, $("#source").hidden, $("#next").hidden] = [isText, !isText, isText || state.step === "survey"];
  if ($("#text").value !== state.text) $("#text").value = state.text;
  if (!isText) $("#next").textContent = `${say("next", { step: say(`step_${following()}`) })} →`;
  const cards = seen.preview.cards.filter((card) => card.step === state.step);
  arrange($("#form"), state.step === "survey" && memberPicker(), cards.map(cardElement));
  showBoard();
}

const following = () => STEPS[STEPS.indexOf(state.step) + 1];

async function begin(kind) {
  await replaceModel({ ...(await ask(`kinds/${kind}`)), step: "passport" });
  const stated = seen.preview.cards.flatMap(fieldsOf).filter((field) => field.value && field.kind !== "shape");
  state.samples = Object.fromEntries(stated.filter(({ place }) => place[0] !== "title" && place[1] !== "as_of").map(({ place }) => [idOf(place), true]));
  keep();
  redraw();
}

async function open(model) {
  await replaceModel({ ...model, step: "passport" });
  if (!seen.preview?.cards.length) await goTo("text");
}

async function openFile(file) {
  const size = seen.start.largest_upload;
  if (file.size > size) return notify(say("too_large", { size: size / 2 ** 20 }));
  await open(await ask("open", { query: { name: file.name }, body: file }));
}

async function assess() {
  await goTo("results");
  if (!["running", "done"].includes(status("assess").state)) await start("assess");
}

async function revisit(from, to) {
  await settled();
  notify("");
  travel(from, to);
  await refresh();
}

function listen() {
  const clicks = {
    "#undo": () => revisit("undo", "redo"),
    "#redo": () => revisit("redo", "undo"),
    "#new": () => goTo("welcome"),
    "#resume": () => goTo("passport"),
    "#open, #open-too": () => $("#file").click(),
    "#save": saveModel,
    "#next": () => goTo(following()),
    "#assess": assess,
    "#notice button": () => notify(""),
    "[data-language]": ({ target }) => changeLanguage(target.dataset.language),
  };
  for (const [selector, action] of Object.entries(clicks)) {
    for (const element of document.querySelectorAll(selector)) element.addEventListener("click", guarded(action));
  }
  $("#file").addEventListener("change", guarded(({ target }) => openFile(target.files[0]).finally(() => (target.value = ""))));
  $("#text").addEventListener("input", ({ target }) => {
    remember("text");
    state.text = target.value;
    refresh();
  });
  addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    guarded(openFile)(event.dataTransfer.files[0]);
  });
  addEventListener("beforeunload", (event) => seen.isKept || event.preventDefault());
  document.addEventListener("redraw", show);
}

// The cards and the language change together, since a field is labelled once for each language.
async function changeLanguage(language) {
  await settled();
  state.language = language;
  seen.preview = null;
  await goTo(state.step);
}

async function boot() {
  seen.start = await ask("start");
  const [ofTab, ofBrowser] = [stored("sessionStorage"), stored("localStorage")];
  const isReload = ofTab?.run === location.pathname;
  Object.assign(state, ofTab ?? ofBrowser);
  if (!isReload) {
    const ofSystem = navigator.language.startsWith("ru") ? "ru" : "en";
    Object.assign(state, { step: "welcome", jobs: {}, run: location.pathname, language: seen.start.language ?? state.language ?? ofSystem });
  }
  const list = ([name, values]) => h("datalist", { id: `list-${name}` }, values.map((value) => h("option", { value })));
  fill($("#suggestions"), Object.entries(seen.start.suggestions).map(list));
  listen();
  await (seen.start.opened && !isReload ? open(seen.start.opened) : goTo(state.step));
}

boot();
