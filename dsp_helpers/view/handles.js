// A point or line on the picture. Dragging it picks, from the table of its places
// (see explorer/handles.py), the setting that comes nearest to the pointer.

import { copied, make, update } from "./dom.js";

const ARROWS = {
  ArrowRight: [1, 0],
  ArrowLeft: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const MARGIN = 0.02; // of a panel; a handle further out than this is hidden

export class Handle {
  #table;
  #controls;
  #places;
  #strides = [];
  #positions;
  #background;
  #pixels; // each place in the scene's pixels, once asked for

  constructor(table, controls, move) {
    [this.#table, this.#controls] = [table, controls];
    this.#places = new Float32Array(copied(table.places));
    let stride = 1;
    for (const c of [...table.reads].reverse()) {
      this.#strides[c] = stride;
      stride *= controls[c].texts.length;
    }
    const { label } = table;
    const attributes = {
      role: "slider",
      tabindex: 0,
      title: label,
      "aria-label": label,
    };
    this.root = make("div", { class: "dsp-handle", hidden: "", ...attributes });
    this.#listen((positions) => positions && move(positions));
  }

  show(positions, background = this.#background) {
    if (background !== this.#background) this.#pixels = [];
    [this.#positions, this.#background] = [positions, background];
    const place = background && this.#at(this.#row(positions));
    this.root.hidden = !place;
    if (!place) return;

    const [x, y] = place;
    const [x0, y0, x1, y1] = background.panels[this.#table.panel].box;
    const [width, height] = background.size;
    const [level, upright] = place.map(Number.isNaN);
    const length = (pixels) => `${(100 * pixels) / width}cqw`;
    const corner = [level ? x0 : x, height - (upright ? y1 : y)];
    update(this.root, "data-shape", level ? "level" : upright ? "upright" : "point");
    Object.assign(this.root.style, {
      transform: `translate(${corner.map(length)})`, // needs no layout, unlike `left`
      width: level ? length(x1 - x0) : "",
      height: upright ? length(y1 - y0) : "",
    });
    const { moves } = this.#table;
    const spoken = (c) =>
      `${this.#controls[c].label} ${this.#controls[c].texts[positions[c]]}`;
    update(this.root, "aria-valuetext", moves.map(spoken).join(", "));
    update(this.root, "aria-valuenow", positions[moves[0]]);
    update(this.root, "aria-valuemax", this.#controls[moves[0]].texts.length - 1);
  }

  #listen(move) {
    const { root } = this;
    let grip = null; // from the pointer to the handle, so that a grab moves nothing
    root.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      const [pointer, place] = [
        this.#pointer(event),
        this.#at(this.#row(this.#positions)),
      ];
      grip = pointer.map((v, i) => place[i] - v || 0);
      root.setPointerCapture(event.pointerId);
      root.focus({ preventScroll: true });
    });
    root.addEventListener("pointermove", (event) => {
      if (!root.hasPointerCapture(event.pointerId)) return;
      const [px, py] = this.#pointer(event).map((v, i) => v + grip[i]);
      move(this.#best(Infinity, ([x, y]) => Math.hypot(x - px || 0, y - py || 0)));
    });
    root.addEventListener("keydown", (event) => {
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      move(this.#step(ARROWS[event.key]));
    });
  }

  #pointer({ clientX, clientY }) {
    const { left, bottom, width } = this.root.parentNode.getBoundingClientRect();
    const scale = this.#background.size[0] / width;
    return [(clientX - left) * scale, (bottom - clientY) * scale];
  }

  /** The neighbouring setting that moves the handle most nearly this way. */
  #step([right, up]) {
    const here = this.#at(this.#row(this.#positions));
    const [level, upright] = here.map(Number.isNaN);
    const [ax, ay] = upright ? [right + up, 0] : level ? [0, right + up] : [right, up];
    return this.#best(1, ([x, y]) => {
      const [dx, dy] = [x - here[0] || 0, y - here[1] || 0];
      const cosine = (dx * ax + dy * ay) / Math.hypot(dx, dy);
      return cosine > 0.01 ? -cosine : Infinity;
    });
  }

  /** The cheapest setting within `reach` steps; of equals, the one fewest steps away. */
  #best(reach, cost) {
    const { moves } = this.#table;
    const trial = [...this.#positions];
    let [best, least] = [null, Infinity];
    const search = (depth, steps) => {
      if (depth === moves.length) {
        const place = this.#at(this.#row(trial));
        const total = place ? cost(place) + 1e-6 * steps : Infinity;
        if (total < least) [best, least] = [[...trial], total];
        return;
      }
      const c = moves[depth];
      const now = this.#positions[c];
      const last = Math.min(now + reach, this.#controls[c].texts.length - 1);
      for (trial[c] = Math.max(now - reach, 0); trial[c] <= last; trial[c]++) {
        search(depth + 1, steps + Math.abs(trial[c] - now));
      }
    };
    search(0, 0);
    return best;
  }

  #row(positions) {
    return this.#table.reads.reduce(
      (row, c) => row + positions[c] * this.#strides[c],
      0,
    );
  }

  /** [x, y] in the scene's pixels, with NaN along a line; null if not to be seen. */
  #at(row) {
    if (this.#pixels[row] === undefined) {
      const { box, x, y } = this.#background.panels[this.#table.panel];
      const parts = [x, y].map((ruler, i) =>
        fraction(ruler, this.#places[2 * row + i]),
      );
      const outside = parts.some((part) => Math.abs(part - 0.5) > 0.5 + MARGIN);
      const place = parts.map((part, i) => box[i] + part * (box[i + 2] - box[i]));
      this.#pixels[row] = outside || parts.every(Number.isNaN) ? null : place;
    }
    return this.#pixels[row];
  }
}

/** How far along a ruler of evenly spaced marks a value lies, from 0 to 1. */
function fraction(ruler, value) {
  const sign = Math.sign(ruler.at(-1) - ruler[0]);
  let i = 0;
  while (i < ruler.length - 2 && sign * (value - ruler[i + 1]) > 0) i++;
  return (i + (value - ruler[i]) / (ruler[i + 1] - ruler[i])) / (ruler.length - 1);
}
