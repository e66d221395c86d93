// An explorer: controls, picture, handles, read-outs, named settings and sound.
//
// `description` is what Explorer.description() returns. A setting is an array with one
// position for each control. The view knows of no kernel; all else comes from `source`:
//
//   frame(positions)         a promise of what Frame.packet() returns
//   sound(positions, label)  a promise of { wav, note }, or {} if there is no such sound
//   moved(positions)         optional: told once the controls have come to rest
//
// A source that holds only some settings also has these, and is asked for no others:
//
//   has(positions)
//   nearest(positions, { from, held, step, sounding })  where the controls stop instead
//
// A promise that fails shows its message. Bytes are an ArrayBuffer or a view on one; a
// background or sound that is the same object as before is not unpacked again.

import { control } from "./controls.js";
import { button, keepKeys, make, update } from "./dom.js";
import { Handle } from "./handles.js";
import { Picture } from "./picture.js";
import { plan } from "./plan.js";
import { Sounds } from "./sounds.js";
import { stage } from "./stage.js";
import { Store } from "./store.js";

const REST_MS = 250;
const LATE_MS = 400;

export class ExplorerView {
  #description;
  #source;
  #life = new AbortController();
  #positions = null;
  #shown = null; // the frame on the canvas
  #held; // the controls that the hand is on, or was on last
  #hovered = false;
  #dragging = false;
  #settling = null; // a timer, from a move until the controls count as at rest
  #waiting = null; // a timer, from falling behind the controls until that shows
  #running = null; // the Play in progress
  #controls;
  #handles;
  #presets;
  #picture;
  #sounds;
  #store;
  #readouts = make("div", { class: "dsp-readouts", "aria-live": "polite" });
  #error = make("div", { class: "dsp-error" });
  #note = make("div", { class: "dsp-note", role: "status" });

  constructor(description, source, positions) {
    [this.#description, this.#source] = [description, source];
    const { controls, handles, presets, alt, aspect, name } = description;
    const start = controls.map((c) => c.start);
    const { signal } = this.#life;
    this.#held = controls.length ? [0] : [];

    this.#controls = controls.map((c, i) => {
      const move = (position) => this.#byHand(this.#positions.with(i, position), [i]);
      const made = control(c, move, () => this.#play(i));
      this.#holds(made.root, [i]);
      return made;
    });
    this.#handles = handles.map((table) => {
      const handle = new Handle(table, controls, (to) => this.#byHand(to, table.moves));
      this.#holds(handle.root, table.moves);
      return handle;
    });
    const setter = (attributes, label, to) =>
      button(attributes, label, () => this.#byHand(to));
    this.#presets = presets.map(([label, to]) =>
      setter({ class: "dsp-preset" }, label, to),
    );
    this.#picture = new Picture(alt);
    this.#sounds = new Sounds(
      source,
      (text) => update(this.#note, "text", text),
      () => this.move(this.#stop(this.#positions)),
      signal,
    );
    this.#store = new Store(
      source,
      () => this.#plan(),
      (frame) => this.#show(frame),
    );
    this.#store.onIdle = (idle) => update(this.root, "data-fetching", !idle);

    const roots = (parts) => parts.map((part) => part.root);
    const sheet = [this.#picture.canvas, ...roots(this.#handles)];
    const reset = setter({ class: "dsp-reset" }, "Reset", start);
    this.root = make(
      "div",
      {
        class: "dsp-explorer",
        role: "group",
        "aria-label": "Explorer",
        "data-name": name,
      },
      make("div", { class: "dsp-controls" }, ...roots(this.#controls)),
      stage(aspect, sheet, [this.#note, this.#error]),
      this.#readouts,
      make("div", { class: "dsp-buttons" }, ...this.#presets, reset, this.#sounds.root),
    );
    this.#listen(signal);
    this.move(positions ?? start);
  }

  /** Set the controls. The picture, read-outs and sound follow. */
  move(positions) {
    if (this.#life.signal.aborted || String(positions) === this.#positions?.join())
      return;
    this.#positions = [...positions];
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#settle(), REST_MS);
    this.#showControls();
    this.#store.want(this.#positions);
    this.#sounds.follow(this.#positions);
  }

  /** Move, and forget the frames fetched so far: the source may give others now. */
  refresh(positions) {
    this.#store.clear();
    this.#sounds.forget();
    this.#positions = null;
    this.move(positions);
  }

  /** Stop for good. With a `reason`, the view stays on the page and gives it. */
  close(reason) {
    if (!this.#life.signal.aborted) {
      this.#life.abort();
      this.#pause();
      this.#store.clear();
      clearTimeout(this.#settling);
    }
    if (!reason) {
      this.#picture.close();
      this.root.remove();
      return;
    }
    this.#positions = this.#shown?.positions ?? this.#positions;
    this.#showControls();
    this.#showWaiting(false);
    this.root.classList.add("dsp-stopped");
    for (const input of this.root.querySelectorAll("input, select, button"))
      input.disabled = true;
    this.#error.replaceChildren(make("div", { role: "alert" }, reason));
  }

  #listen(signal) {
    const { root } = this;
    keepKeys(root, signal);
    for (const type of ["pointerenter", "pointerleave"]) {
      root.addEventListener(type, () => {
        this.#hovered = type === "pointerenter";
        this.#store.advance();
      });
    }
    for (const type of ["pointerdown", "pointerup", "pointercancel", "keydown"]) {
      const note = () => {
        this.#dragging = type === "pointerdown";
      };
      root.addEventListener(type, note, { capture: true });
    }
    root.addEventListener("focusin", () => this.#store.advance());
    // A cell that runs next must find the values that are on show.
    root.addEventListener("focusout", () => this.#settling && this.#settle());
    root.addEventListener("keydown", ({ key }) => key === "Enter" && this.#settle());
    document.addEventListener("dsp-pause", () => this.#pause(), { signal });
  }

  #holds(element, controls) {
    for (const type of ["pointerenter", "focusin"]) {
      element.addEventListener(type, ({ buttons }) => {
        if (!buttons && !this.#running) this.#held = controls;
        this.#store.advance();
      });
    }
  }

  *#plan() {
    const inUse = this.#hovered || this.#running || this.root.matches(":focus-within");
    if (!inUse || document.hidden || this.#life.signal.aborted) return;
    const resting = !this.#settling;
    for (const next of plan(this.#description, this.#positions, this.#held, resting))
      if (this.#source.has?.(next) ?? true) yield next;
  }

  /** The setting that the source offers for these positions. */
  #stop(positions, held, step) {
    const move = { from: this.#positions, held, step, sounding: this.#sounds.on };
    return this.#source.nearest?.(positions, move) ?? positions;
  }

  #byHand(positions, held) {
    if (!held || held.includes(this.#running?.control)) this.#pause();
    if (held && !this.#running) this.#held = held;
    if (String(positions) === String(this.#positions)) return;
    this.move(this.#stop(positions, held, !this.#dragging));
    // A slider that was pulled less than halfway to its next stop goes back.
    for (const c of held ?? []) this.#controls[c].show(this.#positions[c]);
  }

  #settle() {
    if (this.#life.signal.aborted) return;
    clearTimeout(this.#settling);
    this.#settling = null;
    this.#source.moved?.(this.#positions);
    this.#store.advance();
  }

  #behind() {
    return String(this.#positions) !== this.#shown?.positions.join();
  }

  #showControls() {
    const positions = this.#positions;
    for (const [i, made] of this.#controls.entries()) made.show(positions[i]);
    for (const handle of this.#handles) handle.show(positions, this.#shown?.background);
    for (const [i, [, to]] of this.#description.presets.entries()) {
      update(this.#presets[i], "aria-pressed", String(to) === String(positions));
    }
    this.#showWaiting(this.#behind());
  }

  #showWaiting(behind) {
    update(this.root, "aria-busy", behind);
    if (behind) {
      this.#waiting ??= setTimeout(() => this.root.classList.add("dsp-late"), LATE_MS);
    } else {
      clearTimeout(this.#waiting);
      this.#waiting = null;
      this.root.classList.toggle("dsp-late", false);
    }
  }

  async #show(frame) {
    await this.#picture.show(frame);
    if (this.#life.signal.aborted) return;
    this.#shown = frame;
    // Frames that keep pace with a drag are not late, though each is a step behind.
    if (!this.root.matches(".dsp-late")) this.#showWaiting(false);
    this.#showControls();
    this.#showReadouts(frame.readouts);
    // A drag may pass over a setting that fails, or has no sound, without ending it.
    if (!this.#behind()) this.#sounds.offer(frame.sounds ?? []);
    const advice = "Move a control, or press Reset, to go on.";
    const alert =
      frame.error && make("div", { role: "alert" }, `${frame.error}\n${advice}`);
    if (alert || this.#error.firstChild) this.#error.replaceChildren(alert || "");
    update(this.root, "data-shown", frame.positions);
  }

  #showReadouts(readouts) {
    const list = this.#readouts;
    if (!readouts) {
      for (const value of list.querySelectorAll("b")) update(value, "text", "–");
      return;
    }
    while (list.children.length > readouts.length) list.lastChild.remove();
    for (const [i, [label, text]] of readouts.entries()) {
      const item =
        list.children[i] ??
        list.appendChild(make("div", { "aria-atomic": true }, make("span"), make("b")));
      update(item.firstChild, "text", label);
      update(item.lastChild, "text", text);
      update(item, "title", `${label}: ${text}`);
    }
  }

  /** Run a slider to its end by the clock, but never ahead of the picture. */
  #play(i) {
    const again = this.#running?.control === i;
    this.#pause();
    if (again) return;
    const { texts, play: seconds } = this.#description.controls[i];
    const last = texts.length - 1;
    const from = this.#positions[i] === last ? 0 : this.#positions[i];
    const run = { control: i, began: performance.now() };
    [this.#running, this.#held] = [run, [i]];
    update(this.#controls[i].runner, "aria-pressed", true);
    const tick = () => {
      if (this.#running !== run) return;
      const steps = Math.floor(
        (last * (performance.now() - run.began)) / (1000 * seconds),
      );
      if (!this.#behind()) {
        const next = this.#positions.with(i, Math.min(from + steps, last));
        this.move(this.#stop(next, [i]));
        if (this.#positions[i] === last) this.#pause();
      }
      requestAnimationFrame(tick);
    };
    tick();
  }

  #pause() {
    if (this.#running)
      update(this.#controls[this.#running.control].runner, "aria-pressed", false);
    this.#running = null;
  }
}
