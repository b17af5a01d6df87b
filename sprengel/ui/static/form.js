// The form. Its elements last from one answer of the server to the next, so that typing is never disturbed.

import { fill, h, present } from "./dom.js";
import { edit, fieldsOf, goTo, idOf, redraw } from "./model.js";
import { keep, say, seen, state } from "./state.js";

const WIDE = new Set(['["title"]', '["identity","crane"]']);
const made = new Map();
let serial = 0;

function lasting(id, make) {
  const key = `${state.language} ${id}`;
  if (!made.has(key)) made.set(key, make());
  return made.get(key);
}

// Moves no element that stays, since a move would take the focus from it.
export function arrange(parent, ...wanted) {
  const children = present(wanted);
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, at) => parent.children[at] === child || parent.insertBefore(child, parent.children[at] ?? null));
  return parent;
}

export const controlOf = (place) => [...document.querySelectorAll("[data-place]")].find((control) => control.dataset.place === idOf(place));

function control(field) {
  const { kind, place } = field;
  const shared = { id: `field-${++serial}`, "data-place": idOf(place), "aria-describedby": `about-${serial}` };
  const changed = ({ target }) => edit(place, target.value, kind === "shape" ? "shape" : "set");
  if (kind === "choice" || kind === "shape") return h("select", { ...shared, onchange: changed });
  if (kind === "flag") {
    return h("input", { ...shared, type: "checkbox", onchange: ({ target }) => edit(place, target.checked ? "true" : "") });
  }
  return h("input", {
    ...shared,
    type: kind === "date" ? "date" : "text",
    list: field.suggested ? `list-${field.suggested}` : null,
    autocomplete: "off",
    spellcheck: "false",
    oninput: changed,
    onblur: () => setTimeout(redraw),
  });
}

function makeField(field) {
  const input = control(field);
  const wide = WIDE.has(idOf(field.place)) || ["shape", "nodes"].includes(field.kind) ? " wide" : "";
  const offer = field.kind === "nodes" && h("button", { class: "link offer", onclick: () => edit(field.place, input.dataset.offer) }, say("take_offer"));
  return h(
    "div",
    { class: `field ${field.kind}${wide}` },
    h("label", { for: input.id }, field.label),
    h("div", { class: "control" }, input, field.unit && h("span", { class: "unit" }, field.unit), offer),
    h("p", { class: "about", id: input.getAttribute("aria-describedby") }),
  );
}

function showChoices(select, field) {
  const unstated = field.default ? say("by_default", { value: field.default }) : say("not_stated");
  const choices = field.kind === "shape" ? field.choices : [["", unstated], ...field.choices];
  if (select.dataset.choices === JSON.stringify(choices)) return;
  select.dataset.choices = JSON.stringify(choices);
  fill(select, choices.map(([value, label]) => h("option", { value }, label)));
}

function fieldElement(field) {
  const id = idOf(field.place);
  const element = lasting(`${field.kind} ${id}`, () => makeField(field));
  const input = element.querySelector("input, select");
  if (input.tagName === "SELECT") showChoices(input, field);
  else input.placeholder = field.default;
  const waiting = state.edits.findLast((change) => idOf(change.place) === id);
  const value = waiting?.value ?? field.value;
  if (field.kind === "flag") input.checked = value === "true";
  else if (input !== document.activeElement || input.tagName === "SELECT") input.value = value;
  input.dataset.offer = field.offer ?? "";
  element.querySelector(".offer")?.toggleAttribute("hidden", !field.offer);
  input.setAttribute("aria-invalid", field.problem?.level === "error");
  element.dataset.level = field.problem?.level ?? "";
  element.classList.toggle("sample", id in state.samples);
  element.classList.toggle("empty", !value);
  element.querySelector(".about").textContent = field.problem?.text ?? field.hint ?? "";
  return element;
}

function rowsElement(list) {
  const id = idOf(list.place);
  const rows = list.rows.map((fields, row) => {
    const onclick = () => edit([...list.place, row], "", "remove");
    const remove = lasting(`remove ${id} ${row}`, () =>
      h("button", { class: "remove", title: say("remove_row"), "aria-label": say("remove_row"), onclick }, "×"),
    );
    const cells = lasting(`cells ${id} ${row}`, () => h("div", { class: `cells of-${fields.length}` }));
    return arrange(lasting(`row ${id} ${row}`, () => h("div", { class: "row" })), arrange(cells, fields.map(fieldElement)), remove);
  });
  const [element, head, problem, add] = lasting(`rows ${id}`, () => [
    h("div", { class: "rows wide", "data-rows": id }),
    h("div", {}, list.label && h("h3", {}, list.label), list.hint && h("p", { class: "note" }, list.hint)),
    h("p", { class: "problem" }),
    h("button", { class: "link", onclick: () => edit(list.place, "", "add") }, `+ ${say("add_row")}`),
  ]);
  return arrange(element, head, rows, told(problem, list.problem), add);
}

function told(paragraph, problem) {
  paragraph.textContent = problem?.text ?? "";
  paragraph.dataset.level = problem?.level ?? "";
  return problem && paragraph;
}

const itemElement = (item) => (item.kind === "rows" ? rowsElement(item) : fieldElement(item));

function makeCard(card) {
  const further = h("div", { class: "fields" });
  const about = card.about && h("p", { class: "note" }, card.about);
  const isFolded = card.items.length === 0 && card.more.length > 0;
  return {
    element: h("section", { class: isFolded ? "card folded" : "card", "data-card": card.id }),
    head: !isFolded && h("div", {}, h("h2", {}, card.title), about),
    problem: h("p", { class: "problem" }),
    usual: h("div", { class: "fields" }),
    further,
    more: h("details", {}, h("summary", {}, isFolded ? card.title : say("more")), isFolded && about, further),
    samples: h("p", { class: "samples" }, say("sample"), " ", h("button", { class: "link", onclick: () => confirmSamples(card.id) }, say("confirm"))),
  };
}

function confirmSamples(cardId) {
  for (const field of fieldsOf(seen.preview.cards.find(({ id }) => id === cardId))) delete state.samples[idOf(field.place)];
  keep();
  redraw();
}

export function cardElement(card) {
  const parts = lasting(`card ${card.id}`, () => makeCard(card));
  const folded = fieldsOf({ items: [], more: card.more });
  const holds = folded.some((field) => field.value);
  if ((holds && !parts.held) || folded.some((field) => field.problem)) parts.more.open = true;
  parts.held = holds;
  arrange(parts.further, card.more.map(itemElement));
  return arrange(
    parts.element,
    parts.head,
    card.items.length > 0 && arrange(parts.usual, card.items.map(itemElement)),
    card.more.length > 0 && parts.more,
    told(parts.problem, card.problem),
    fieldsOf(card).some((field) => idOf(field.place) in state.samples) && parts.samples,
  );
}

export function memberPicker() {
  const [element, select, chips] = lasting("picker", () => {
    const select = h("select", { id: "member", "aria-label": say("member"), onchange: ({ target }) => goTo("survey", target.value) });
    const chips = h("div", { class: "chips" });
    const head = [h("h2", {}, say("defects")), h("p", { class: "note" }, say("pick_member"))];
    return [h("section", { class: "card" }, head, h("div", { class: "control" }, select), chips), select, chips];
  });
  const members = (seen.drawings?.members ?? []).map(([id, group]) => [id, group ? `${id} · ${group}` : id]);
  showChoices(select, { kind: "shape", choices: [["", say("choose_member")], ...members] });
  select.value = state.member;
  const shown = JSON.stringify([seen.preview.surveyed, state.member]);
  if (chips.dataset.shown !== shown) fill(chips, seen.preview.surveyed.map(surveyedMember));
  chips.dataset.shown = shown;
  return element;
}

function surveyedMember(member) {
  const clear = () => edit(["defects", { member }], "", "remove");
  return h(
    "span",
    { class: "surveyed" },
    h("button", { "aria-pressed": String(member === state.member), onclick: () => goTo("survey", member) }, `${say("member")} ${member}`),
    h("button", { class: "remove", title: say("clear_member"), "aria-label": say("clear_member"), onclick: clear }, "×"),
  );
}
