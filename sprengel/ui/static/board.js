// The drawings beside the form, and the list of what is wrong.

import { $, drawn, fill, h } from "./dom.js";
import { controlOf } from "./form.js";
import { goTo } from "./model.js";
import { say, seen, state } from "./state.js";

let shown = "";

// A drawing whose members can be pointed at. A thin line gets an unseen wide one over it, to be easy to hit.
export function pickable(markup, onPick) {
  const element = drawn("drawing", markup);
  for (const line of element.querySelectorAll("path[data-member][stroke]")) {
    const target = line.cloneNode();
    target.classList.add("target");
    line.after(target);
  }
  const memberAt = (event) => event.target.closest("[data-member]")?.dataset.member;
  element.addEventListener("click", (event) => memberAt(event) && onPick(memberAt(event)));
  element.addEventListener("pointermove", (event) => showTip(event, memberAt(event)));
  element.addEventListener("pointerleave", () => showTip());
  return element;
}

function showTip(event, member) {
  const tip = $("#tip");
  tip.hidden = !member;
  if (!member) return;
  const group = seen.drawings?.members.find(([id]) => id === member)?.[1];
  tip.textContent = `${say("member")} ${member}${group ? ` · ${group}` : ""}`;
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8)}px`;
  tip.style.top = `${event.clientY + 18}px`;
}

export function highlight(element, member) {
  for (const part of element.querySelectorAll("[data-member]")) part.classList.toggle("chosen", part.dataset.member === member);
}

export function problemItems() {
  return seen.preview.problems.map((problem) =>
    h(
      "li",
      { "data-level": problem.level },
      h("button", { onclick: () => reveal(problem) }, problem.label && h("b", {}, `${problem.label}. `), problem.text),
    ),
  );
}

export async function reveal({ step, place, line }) {
  await goTo(step, place?.[1]?.member ?? state.member);
  if (line) return selectLine(line);
  const control = place && controlOf(place);
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
}

function selectLine(number) {
  const lines = state.text.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  $("#text").setSelectionRange(start, start);
  $("#text").focus();
  $("#text").setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
}

function sketch({ title, about, steel, drawing }) {
  return h("figure", {}, drawn("sketch", drawing), h("figcaption", {}, h("b", {}, title), about, h("span", {}, steel)));
}

export function showBoard() {
  const { drawings } = seen;
  const numbers = state.step === "survey" && drawings?.numbers;
  const isOutdated = !seen.preview.drawings;
  const wanted = JSON.stringify([drawings, state.step, isOutdated, seen.preview.problems, state.language]);
  if (wanted !== shown) {
    const pick = (member) => goTo("survey", member);
    fill($("#problems"), problemItems());
    const general = h(
      "section",
      { class: "card" },
      h("p", { class: "note" }, isOutdated ? say("not_redrawn") : drawings.facts),
      drawings && (drawings.general ? pickable(drawings.general, pick) : h("p", {}, say("not_drawn"))),
    );
    const sketches = drawings?.sections.length > 0 && h("section", { class: "card sketches" }, drawings.sections.map(sketch));
    if (numbers) fill($("#drawings"), general, h("section", { class: "card" }, pickable(numbers, pick)));
    else fill($("#drawings"), state.step === "sections" ? [sketches, general] : [general, sketches]);
    $("#drawings").classList.toggle("outdated", isOutdated);
    shown = wanted;
  }
  highlight($("#drawings"), state.step === "survey" ? state.member : "");
}
