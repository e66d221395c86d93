// The canvas: a frame's scene over its background, at the screen's own resolution.

import { make } from "./dom.js";
import { imagesOf, paint } from "./scene.js";

const OPAQUE = { alpha: false }; // so the browser copies it, and need not blend it

export class Picture {
  #behind = document.createElement("canvas");
  #background = null; // the one painted on #behind
  #frame = null;
  #size = [0, 0];
  #sizes = new ResizeObserver(([entry]) => this.#resize(entry));
  #work = Promise.resolve();

  constructor(alt) {
    this.canvas = make("canvas", {
      class: "dsp-picture",
      role: "img",
      "aria-label": alt,
    });
    try {
      this.#sizes.observe(this.canvas, { box: "device-pixel-content-box" });
    } catch {
      this.#sizes.observe(this.canvas); // Safari
    }
  }

  /** Paint a frame, after any that is still being painted. */
  show(frame) {
    this.#frame = frame;
    const next = () => this.#paint();
    this.#work = this.#work.then(next, next);
    return this.#work;
  }

  close() {
    this.#sizes.disconnect();
  }

  #resize({ contentRect, devicePixelContentBoxSize: exact }) {
    const size = [contentRect.width, contentRect.height].map(
      (v) => v * devicePixelRatio,
    );
    const agrees = exact && Math.abs(exact[0].inlineSize - size[0]) < 2;
    this.#size = agrees
      ? [exact[0].inlineSize, exact[0].blockSize]
      : size.map(Math.round);
    this.show(this.#frame);
  }

  async #paint() {
    const [frame, [width, height]] = [this.#frame, this.#size];
    if (!frame || !width || !height) return;
    const sized = (canvas) => canvas.width === width && canvas.height === height;
    const background = frame.background ?? this.#background; // an error has none
    if (!background) return;
    if (background !== this.#background || !sized(this.#behind)) {
      const images = await imagesOf(background);
      Object.assign(this.#behind, { width, height });
      const context = this.#behind.getContext("2d", OPAQUE);
      context.fillStyle = "white"; // under a style whose figures are transparent
      context.fillRect(0, 0, width, height);
      paint(context, background, images);
      this.#background = background;
    }
    const images = frame.scene && (await imagesOf(frame.scene));
    if (!sized(this.canvas)) Object.assign(this.canvas, { width, height });
    const context = this.canvas.getContext("2d", OPAQUE);
    context.drawImage(this.#behind, 0, 0);
    if (frame.scene) paint(context, frame.scene, images);
  }
}
