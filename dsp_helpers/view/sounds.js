// An explorer's sound buttons. The sound that is on follows the controls.

import { button, copied, make, update } from "./dom.js";
import { audio, Loop } from "./loop.js";
import { takeTurns } from "./turns.js";

const STALE_MS = 1000; // a sound that the controls left this long ago falls silent

export class Sounds {
  root = make("div", { class: "dsp-sounds" });
  #buttons = new Map();
  #loop = new Loop();
  #decoded = new WeakMap();
  #source;
  #tell;
  #starting;
  #claim;
  #positions;
  #label = null; // of the sound that is on
  #heard = null; // the label and positions that the loop belongs to
  #fetching = false;

  /** `tell(text)` shows a note on the sound. `starting()` may move the controls. */
  constructor(source, tell, starting, signal) {
    [this.#source, this.#tell, this.#starting] = [source, tell, starting];
    this.#claim = takeTurns(() => this.stop(), signal);
  }

  get on() {
    return this.#label !== null;
  }

  /** Enable these labels' buttons. Buttons stay, so that the layout does. */
  offer(labels) {
    for (const label of labels.filter((name) => !this.#buttons.has(name))) {
      const attributes = { class: "dsp-play", "aria-pressed": false };
      const toggle = () => (label === this.#label ? this.stop() : this.#start(label));
      this.#buttons.set(
        label,
        this.root.appendChild(button(attributes, label, toggle)),
      );
    }
    for (const [label, element] of this.#buttons)
      element.disabled = !labels.includes(label);
    if (this.#label !== null && !labels.includes(this.#label)) this.stop();
  }

  follow(positions) {
    this.#positions = positions;
    this.#fetch();
  }

  /** Fetch the sound anew, although the controls have not moved. */
  forget() {
    this.#heard = null;
  }

  stop() {
    this.#loop.stop();
    this.#heard = null;
    this.#choose(null);
    this.#tell("");
  }

  #start(label) {
    audio();
    this.#claim();
    this.#choose(label);
    this.#starting();
    this.#fetch();
  }

  #choose(label) {
    this.#label = label;
    for (const [name, element] of this.#buttons)
      update(element, "aria-pressed", name === label);
  }

  #wanted() {
    return this.#label === null ? null : `${this.#positions} ${this.#label}`;
  }

  async #fetch() {
    if (this.#fetching) return;
    this.#fetching = true;
    while (this.#wanted() !== null && this.#wanted() !== this.#heard) {
      const [label, wanted] = [this.#label, this.#wanted()];
      const stale = setTimeout(() => this.#loop.mute(), STALE_MS);
      const began = performance.now();
      update(this.root, "aria-busy", true);
      try {
        const { wav, note } = await this.#source.sound(this.#positions, label);
        if (wav && !this.#decoded.has(wav)) {
          // This resamples far better than a buffer played at another rate would be.
          this.#decoded.set(wav, await audio().decodeAudioData(copied(wav)));
        }
        const fresh = wanted === this.#wanted() || performance.now() - began < STALE_MS;
        this.#heard = null;
        if (label === this.#label && fresh) {
          if (wav) this.#loop.play(this.#decoded.get(wav));
          else this.#loop.mute();
          this.#heard = wanted;
          this.#tell(note ?? "");
        }
      } catch (error) {
        this.#loop.mute();
        this.#heard = null;
        if (wanted === this.#wanted()) {
          this.stop();
          this.#tell(error.message);
        }
      }
      clearTimeout(stale);
    }
    update(this.root, "aria-busy", false);
    this.#fetching = false;
  }
}
