// Calculations in the server's worker. A result is shown only for the very text that it was found from.

import { notify } from "./dom.js";
import { hasErrors, redraw, settled } from "./model.js";
import { ask } from "./server.js";
import { keep, state } from "./state.js";

const POLL_MS = 300;
const answers = new Map();
const asked = new Set();

export async function start(task) {
  await settled();
  if (hasErrors() || state.edits.length) return;
  const { text, name } = state;
  await cancel(task);
  try {
    const { job } = await ask("jobs", { body: { task, text, name } });
    state.jobs[task] = { key: job, text, began: Date.now() };
    keep();
  } catch (refusal) {
    notify(refusal.message);
  }
  redraw();
}

export async function cancel(task) {
  if (state.jobs[task]) await ask(`jobs/${state.jobs[task].key}`, { method: "DELETE" }).catch(() => {});
}

export const isCurrent = (task) => state.jobs[task]?.text === state.text && !state.edits.length;

// What is known of the task's job now. Asking for it starts to follow the job, until it ends.
export function status(task) {
  if (!isCurrent(task)) return { state: state.jobs[task] ? "changed" : "ready" };
  const job = state.jobs[task];
  const id = `${job.key} ${state.language}`;
  if (!asked.has(id)) follow(task, job, id);
  return { ...job, ...(answers.get(id) ?? { state: "running", progress: [0, 0] }) };
}

async function follow(task, job, id) {
  const { language } = state;
  asked.add(id);
  while (state.language === language) {
    try {
      answers.set(id, await ask(`jobs/${job.key}`));
    } catch (refusal) {
      if (refusal.status !== 404) notify(refusal.message);
      if (state.jobs[task] === job) delete state.jobs[task];
      return redraw();
    }
    redraw();
    if (answers.get(id).state !== "running") return;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  asked.delete(id);
}
