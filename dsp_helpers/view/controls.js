// A slider, menu or box, whose value is a position in its list of texts.

import { button, make, update } from "./dom.js";

/** `move(position)` hears of each change; `play()` of a press on the Play button. */
export function control({ kind, label, texts, play: seconds }, move, play) {
  const name = make("span", { class: "dsp-name" }, label);
  const root = make("div", { class: `dsp-control dsp-${kind}` });
  if (kind === "checkbox") {
    const box = make("input", { type: "checkbox" });
    box.addEventListener("change", () => move(Number(box.checked)));
    root.append(make("label", {}, box, name));
    return { root, show: (position) => Object.assign(box, { checked: position > 0 }) };
  }
  if (kind === "dropdown") {
    const options = texts.map((text) => make("option", {}, text));
    const menu = make("select", { "aria-label": label }, ...options);
    menu.addEventListener("change", () => move(menu.selectedIndex));
    root.append(name, make("div", { class: "dsp-row" }, menu));
    return { root, show: (selectedIndex) => Object.assign(menu, { selectedIndex }) };
  }

  const range = { type: "range", min: 0, max: texts.length - 1, "aria-label": label };
  const slider = make("input", range);
  slider.addEventListener("input", () => move(slider.valueAsNumber));
  const track = make("div", { class: "dsp-track" }, slider);
  const text = make("b");
  const value = make("div", { class: "dsp-value", "aria-hidden": true }, text);
  // Room for the longest text, so that the track keeps its length during a drag.
  const longest = texts.reduce((a, b) => (b.length > a.length ? b : a));
  value.style.width = `${longest.length + 1}ch`;
  const playing = {
    class: "dsp-play",
    "aria-label": `Play ${label}`,
    "aria-pressed": false,
  };
  const runner = seconds ? [button(playing, "", play)] : [];
  root.append(name, make("div", { class: "dsp-row" }, ...runner, track, value));
  return {
    root,
    runner: runner[0],
    show(position) {
      if (slider.valueAsNumber !== position) slider.value = position;
      update(slider, "aria-valuetext", texts[position]);
      update(text, "text", texts[position]);
    },
  };
}
