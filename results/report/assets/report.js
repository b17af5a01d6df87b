const byId = id => document.getElementById(id);
const mosaic = byId("mosaic"), tip = byId("tip"), table = byId("members").querySelector("table");
// In the order of the model, whatever the table is later sorted by.
const rows = [...table.tBodies[0].rows];
const { ids, paintings, longestLabel } = mosaicData;
const rowOf = new Map(ids.map((id, row) => [id, row]));
const rowAt = event => rowOf.get(event.target.dataset?.member) ?? -1;

function paint() {
  const name = byId("quantity").value, painting = paintings[name];
  const texts = byId("numbers").checked ? ids : painting.texts;
  for (const line of mosaic.querySelectorAll("path[data-member]")) {
    line.setAttribute("stroke", painting.colours[rowOf.get(line.dataset.member)]);
  }
  for (const label of mosaic.querySelectorAll("text[data-member]")) {
    const text = texts[rowOf.get(label.dataset.member)];
    label.textContent = text.length > longestLabel ? "" : text;
  }
  for (const legend of mosaic.querySelectorAll("[data-layer]")) legend.hidden = legend.dataset.layer !== name;
  for (const part of mosaic.querySelectorAll("svg")) part.setAttribute("aria-label", painting.heading);
}

// The calculation of each member is folded away until a link leads to it.
function reveal() {
  const target = byId(location.hash.slice(1));
  if (target?.closest("details:not([open])")) {
    target.closest("details").open = true;
    target.scrollIntoView();
  }
}

function element(tag, textContent, className = "") {
  return Object.assign(document.createElement(tag), { textContent, className });
}

function describe(row) {
  const list = element("dl", "", "facts"), painting = paintings[byId("quantity").value];
  [...rows[row].cells].forEach((cell, column) => list.append(
    element("dt", table.tHead.rows[0].cells[column].textContent),
    element("dd", cell.title ? `— ${cell.title}` : cell.textContent, cell.className),
  ));
  if (painting.texts[row]) list.append(element("dt", painting.heading), element("dd", painting.texts[row]));
  tip.replaceChildren(list);
}

function follow(event) {
  const row = rowAt(event);
  tip.hidden = row < 0;
  if (tip.hidden) return;
  describe(row);
  const place = (at, size, room) => `${Math.max(0, at + 16 + size < room ? at + 16 : at - 16 - size)}px`;
  tip.style.left = "0";
  tip.style.left = place(event.clientX, tip.offsetWidth, innerWidth);
  tip.style.top = place(event.clientY, tip.offsetHeight, innerHeight);
}

// A number matches a whole id; any other word, part of an id or of a text cell.
function filter() {
  const words = byId("find").value.toLowerCase().split(/\s+/).filter(Boolean);
  const verdicts = byId("wanted").value.split(" ");
  let shown = 0;
  rows.forEach((row, index) => {
    const text = [...row.cells].slice(1).filter(cell => !cell.matches(".n, .pass, .fail, .unchecked")).map(cell => cell.textContent).join(" ").toLowerCase();
    const id = ids[index].toLowerCase();
    const matches = word => /^\d+$/.test(word) ? id === word : id.includes(word) || text.includes(word);
    const wanted = verdicts.includes(row.lastElementChild.className) && words.every(matches);
    row.classList.toggle("filtered", !wanted);
    shown += wanted;
  });
  byId("shown").value = shown;
}

byId("quantity").addEventListener("change", paint);
byId("numbers").addEventListener("change", paint);
byId("zoom").addEventListener("input", event => {
  const viewport = mosaic.querySelector(".viewport");
  viewport.style.setProperty("--zoom", event.target.value);
  viewport.classList.toggle("zoomed", event.target.value > 1);
});
mosaic.addEventListener("pointermove", follow);
for (const kind of ["pointerleave", "click"]) mosaic.addEventListener(kind, () => { tip.hidden = true; });
byId("find").addEventListener("input", filter);
byId("wanted").addEventListener("change", filter);
mosaic.addEventListener("click", event => { if (rowAt(event) >= 0) rows[rowAt(event)].querySelector("a").click(); });
addEventListener("hashchange", reveal);
reveal();
