// Changes to the model. One request is under way at a time, and what is typed meanwhile goes in the next.

import { $, notify, saveFile } from "./dom.js";
import { ask } from "./server.js";
import { keep, remember, say, seen, state } from "./state.js";

export const idOf = (place) => JSON.stringify(place);
export const redraw = () => document.dispatchEvent(new Event("redraw"));

let underWay = null;
let isOutdated = false;
let sent = [];

export function edit(place, value = "", action = "set") {
  const id = idOf(place);
  remember(action === "set" ? id : null);
  delete state.samples[id];
  const last = state.edits.at(-1);
  if (action === "set" && last?.action === "set" && idOf(last.place) === id && !sent.includes(last)) state.edits.pop();
  state.edits.push({ action, place, value });
  return refresh();
}

export function replaceModel(model) {
  notify(state.text === null || state.text === state.saved ? "" : say("replaced", { name: state.name }), "doubt");
  remember();
  Object.assign(state, { samples: {}, member: "", edits: [], saved: model.text }, model);
  seen.preview = seen.drawings = null;
  return refresh();
}

// Resolves once the page shows the model with every edit so far.
export function refresh() {
  keep();
  isOutdated = true;
  document.body.setAttribute("aria-busy", "true");
  underWay ??= catchUp().finally(() => {
    underWay = null;
    document.body.removeAttribute("aria-busy");
  });
  return underWay;
}

export const settled = () => underWay ?? Promise.resolve();

async function catchUp() {
  while (isOutdated) {
    isOutdated = false;
    const { text, member, step } = state;
    sent = [...state.edits];
    try {
      const preview = await ask("preview", { body: { text, edits: sent, member, numbered: step === "survey" } });
      if (state.text !== text) continue;
      if (sent.length && isRenumbered(preview)) notify(say("renumbered"), "doubt");
      state.text = preview.text;
      seen.preview = preview;
      seen.drawings = preview.drawings ?? seen.drawings;
    } catch (refusal) {
      notify(refusal.message);
      if (refusal.isOffline) return;
      isOutdated ||= sent.length > 0;
    }
    state.edits = state.edits.filter((waiting) => !sent.includes(waiting));
    keep();
    redraw();
  }
}

// A defect names its member by number, and so moves to another when the bridge is divided anew.
const isRenumbered = ({ surveyed, drawings }) =>
  surveyed.length > 0 && drawings && seen.drawings && String(drawings.members) !== String(seen.drawings.members);

export function goTo(step, member = state.member) {
  Object.assign(state, { step, member });
  redraw();
  $("#form").scrollTo(0, 0);
  return state.text === null ? keep() : refresh();
}

export async function saveModel() {
  await settled();
  saveFile(state.name, (state.saved = state.text));
  keep();
}

export const hasErrors = () => seen.preview.problems.some((problem) => problem.level === "error");

export function fieldsOf(card) {
  return [...card.items, ...card.more].flatMap((item) => (item.kind === "rows" ? item.rows.flat() : [item]));
}
