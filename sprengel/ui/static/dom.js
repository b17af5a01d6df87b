// Making elements. Text always goes in as text; only `drawn` takes markup, which the server has escaped.

export const $ = (selector) => document.querySelector(selector);

export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

export const present = (children) => children.flat(Infinity).filter(Boolean);

export const fill = (element, ...children) => element.replaceChildren(...present(children));

export function drawn(className, markup) {
  const element = h("div", { class: className });
  element.innerHTML = markup;
  return element;
}

export function saveFile(name, content) {
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

export function notify(message, level = "error") {
  $("#notice").dataset.level = level;
  $("#notice span").textContent = message;
  $("#notice").hidden = !message;
}
