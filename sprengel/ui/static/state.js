// What the user has done. Each tab keeps its own through a reload, and the browser keeps the latest for another day.

import { notify } from "./dom.js";

const KEY = "sprengel";
const UNDOS_KEY = "sprengel-undo";
const MOST_UNDOS = 200;
const MOST_UNDOS_KEPT = 50;
const ROOM_FOR_UNDOS = 500_000; // characters

export const state = {
  language: null,
  step: "welcome",
  name: "",
  text: null,
  saved: null, // the text as it was last opened or saved
  edits: [], // typed, and not yet in the text
  samples: {}, // the fields whose values are still the example's
  member: "",
  layer: "utilization-1",
  jobs: {}, // by task: its key, and the text that it was given
  run: "", // the address of the run of the program that this tab last saw
};

// What the server last said, and nothing that needs keeping.
export const seen = { start: null, preview: null, drawings: null, isKept: true };

export const say = (key, values = {}) =>
  seen.start.words[state.language][key].replace(/\{(\w+)\}/g, (_, name) => values[name]);

export function stored(storage, key = KEY) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

// As many of the latest as there is room for.
function keepUndos() {
  const most = Math.min(MOST_UNDOS_KEPT, Math.floor(ROOM_FOR_UNDOS / (history.undo.at(-1)?.text.length || 1)));
  try {
    sessionStorage.setItem(UNDOS_KEY, JSON.stringify(most ? history.undo.slice(-most) : []));
  } catch {
    // The model itself was kept, or the user has been told.
  }
}

export function keep() {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, JSON.stringify(state));
    seen.isKept = true;
  } catch {
    if (seen.isKept) notify(say("not_kept"));
    seen.isKept = false;
  }
  keepUndos();
}

export const history = { undo: stored("sessionStorage", UNDOS_KEY) ?? [], redo: [], subject: null };

const snapshot = () => ({ name: state.name, text: state.text, saved: state.saved, samples: { ...state.samples } });

// Keystrokes in one field share a subject, and are undone together.
export function remember(subject = null) {
  if (state.text !== null && (subject === null || subject !== history.subject)) history.undo.push(snapshot());
  history.undo.splice(0, history.undo.length - MOST_UNDOS);
  history.redo = [];
  history.subject = subject;
}

export function travel(from, to) {
  if (!history[from].length) return;
  history[to].push(snapshot());
  Object.assign(state, history[from].pop(), { edits: [] });
  history.subject = null;
}
