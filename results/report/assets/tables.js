"use strict";
// A click on a header sorts by that column: numbers largest first, text in natural order, dashes always last.
const naturally = new Intl.Collator(document.documentElement.lang, { numeric: true }).compare;

function sortBy(header) {
  const body = header.closest("table").tBodies[0];
  const keyed = [...body.rows].map(row => {
    const cell = row.cells[header.cellIndex];
    return { row, number: cell.dataset.v === undefined ? null : Number(cell.dataset.v), text: cell.textContent };
  });
  const numeric = keyed.some(key => key.number !== null);
  const before = header.getAttribute("aria-sort");
  const sign = before ? (before === "ascending" ? -1 : 1) : (numeric ? -1 : 1);
  keyed.sort((a, b) => numeric
    ? (a.number === null) - (b.number === null) || sign * (a.number - b.number)
    : sign * naturally(a.text, b.text));
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  body.replaceChildren();
  for (const key of keyed) body.append(key.row);
}

for (const header of document.querySelectorAll(".sortable th")) {
  header.tabIndex = 0;
  header.addEventListener("click", () => sortBy(header));
  header.addEventListener("keydown", event => { if (event.key === "Enter") sortBy(header); });
}
