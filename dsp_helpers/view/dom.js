// Small helpers for the page.

/** A new element. Strings among `children` stay text. */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

export function button(attributes, text, action) {
  const element = make("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/** Set text or an attribute only if it differs, which spares layout and speech. */
export function update(element, name, value) {
  if (name === "text") {
    const text = element.firstChild ?? element.appendChild(new Text());
    if (text.data !== value) text.data = value;
  } else if (element.getAttribute(name) !== String(value)) {
    element.setAttribute(name, value);
  }
}

const isPlain = (event) =>
  !(event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) &&
  event.key !== "Escape";

/** Jupyter would take keys as shortcuts: Down selects the next cell, B inserts one. */
export function keepKeys(element, signal) {
  element.addEventListener(
    "keydown",
    (event) => isPlain(event) && event.stopPropagation(),
  );
  // Notebook 7 looks at a key before it reaches the element, but heeds this mark.
  const mark = (event) =>
    element.contains(event.target) &&
    event.target.toggleAttribute("data-lm-suppress-shortcuts", isPlain(event));
  window.addEventListener("keydown", mark, { capture: true, signal });
}

/** The bytes of an ArrayBuffer, or of a view on one, in a buffer of their own. */
export function copied(data) {
  const { buffer = data, byteOffset = 0, byteLength } = data;
  return buffer.slice(byteOffset, byteOffset + byteLength);
}
