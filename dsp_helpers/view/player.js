// What dsp.listen shows: the browser's own player for each sound.

import { keepKeys, make } from "./dom.js";
import { takeTurns } from "./turns.js";

/** `sounds` lists [label, WAV bytes or their address]. Returns how to remove it. */
export function render(element, { sounds, note }) {
  const life = new AbortController();
  const root = make("div", { class: "dsp-player" });
  for (const [label, wav] of sounds) {
    const file = () => URL.createObjectURL(new Blob([wav], { type: "audio/wav" }));
    const src = typeof wav === "string" ? wav : file();
    const player = make("audio", { controls: "", src, "aria-label": label });
    if (src === wav) player.preload = "none";
    player.addEventListener(
      "play",
      takeTurns(() => player.pause(), life.signal),
    );
    life.signal.addEventListener("abort", () => URL.revokeObjectURL(src));
    root.append(make("div", {}, make("b", {}, label), player));
  }
  if (note) root.append(make("span", {}, note));
  keepKeys(root, life.signal);
  element.append(root);
  return () => {
    life.abort();
    root.remove();
  };
}
