const byId = id => document.getElementById(id);
const mosaic = byId("mosaic"), tip = byId("tip"), table = byId("members").querySelector("table");
// In the order of the model, whatever the table is later sorted by.
const rows = [...table.tBodies[0].rows];
const members = [...mosaic.querySelectorAll("svg a")];
const LONGEST_LABEL = 6;

function paint() {
  const painting = paintings[byId("quantity").value];
  const texts = byId("numbers")?.checked ? ids : painting.texts;
  members.forEach((member, row) => member.lastElementChild.setAttribute("stroke", painting.colours[row]));
  for (const label of mosaic.querySelectorAll(".label")) {
    const text = texts[label.dataset.row];
    label.textContent = text.length > LONGEST_LABEL ? "" : text;
  }
  for (const legend of mosaic.querySelectorAll("[data-layer]")) legend.hidden = legend.dataset.layer !== painting.name;
  mosaic.querySelector("svg").setAttribute("aria-label", painting.heading);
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
  const row = members.indexOf(event.target.closest("a"));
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
byId("numbers")?.addEventListener("change", paint);
byId("zoom").addEventListener("input", event => {
  const viewport = mosaic.querySelector(".viewport");
  viewport.style.setProperty("--zoom", event.target.value);
  viewport.classList.toggle("zoomed", event.target.value > 1);
});
mosaic.addEventListener("pointermove", follow);
for (const kind of ["pointerleave", "click"]) mosaic.addEventListener(kind, () => { tip.hidden = true; });
byId("find").addEventListener("input", filter);
byId("wanted").addEventListener("change", filter);
