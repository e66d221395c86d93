// Where the picture stands. On a narrow screen it can be enlarged, and then scrolls.

import { button, make, update } from "./dom.js";

/** `parts` make up the picture and scroll with it; `notices` stay in sight over it. */
export function stage(aspect, parts, notices) {
  const style = `aspect-ratio: ${aspect}`;
  const sheet = make("div", { class: "dsp-sheet", style }, ...parts);
  const pane = make("div", { class: "dsp-pane" }, sheet);
  const attributes = { class: "dsp-enlarge", "aria-pressed": false };
  const enlarge = button(attributes, "Enlarge the picture", () => {
    const large = pane.classList.toggle("dsp-large");
    update(enlarge, "aria-pressed", large);
    if (large) pane.tabIndex = 0;
    else pane.removeAttribute("tabindex");
  });
  return make("div", { class: "dsp-stage" }, pane, enlarge, ...notices);
}
