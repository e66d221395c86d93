// Frames from a source: the one that is wanted, and those likely to be wanted next.

import { unpack } from "./scene.js";

const MOST_BYTES = 24e6;
const PATIENCE_MS = 10000; // after this, a request may have been lost
const REPLAN_MS = 100; // a drag over frames in store need not revise the plan for each

export class Store {
  #source;
  #arrived;
  #plan;
  #frames = new Map(); // by positions, the least recently useful first
  #backgrounds = new WeakMap(); // unpacked, by the bytes that the source gave
  #wanted = null;
  #asked = null; // the request for a frame that was wanted
  #ahead = null; // the request for one that was not yet
  #replan = null; // a timer

  /** `plan()` lists positions to fetch ahead. `arrived(frame)` gets wanted frames. */
  constructor(source, plan, arrived) {
    [this.#source, this.#plan, this.#arrived] = [source, plan, arrived];
  }

  /** Deliver this frame as soon as can be. Earlier wishes, not yet sent, lapse. */
  want(positions) {
    const key = String(positions);
    if (this.#frames.get(key)?.error) this.#frames.delete(key); // it may work this time
    if (performance.now() - this.#asked?.time > PATIENCE_MS) this.#asked = null;
    if (performance.now() - this.#ahead?.time > PATIENCE_MS) this.#ahead = null;
    this.#wanted = positions;
    this.#deliver();
    if (this.#wanted) this.advance();
    else this.#replan ??= setTimeout(() => this.advance(), REPLAN_MS);
  }

  /** Send the next request, if there is one to make and room for it. */
  advance() {
    clearTimeout(this.#replan);
    this.#replan = null;
    if (this.#asked) return;
    if (this.#wanted) {
      if (this.#ahead?.key !== String(this.#wanted))
        this.#asked = this.#fetch(this.#wanted);
    } else if (!this.#ahead) {
      const next = this.#firstMissing();
      if (next) this.#ahead = this.#fetch(next);
      this.onIdle?.(!next);
    }
  }

  clear() {
    this.#frames.clear();
    this.#wanted = this.#asked = this.#ahead = null;
  }

  #deliver() {
    const frame = this.#wanted && this.#use(String(this.#wanted));
    if (!frame) return false;
    this.#wanted = null;
    if (this.#asked) this.#asked.overtaken = true;
    this.#arrived(frame);
    return true;
  }

  #use(key) {
    const frame = this.#frames.get(key);
    if (this.#frames.delete(key)) this.#frames.set(key, frame);
    return frame;
  }

  #firstMissing() {
    const weigh = scales();
    for (const positions of this.#plan()) {
      const frame = this.#use(String(positions));
      if (!frame) return positions;
      if (weigh(frame) > MOST_BYTES / 2) break; // so the plan never evicts itself
    }
    return null;
  }

  #fetch(positions) {
    const request = { key: String(positions), time: performance.now() };
    this.#load(positions).then((frame) => {
      const wasWanted = request === this.#asked;
      if (wasWanted) this.#asked = null;
      else if (request === this.#ahead) this.#ahead = null;
      else return;
      this.#keep(request.key, frame);
      // During a drag, a frame that the controls have just left is better than none.
      if (!this.#deliver() && wasWanted && !request.overtaken) this.#arrived(frame);
      this.advance();
    });
    return request;
  }

  async #load(positions) {
    try {
      const packet = await this.#source.frame(positions);
      const known = this.#backgrounds;
      if (!known.has(packet.background))
        known.set(packet.background, unpack(packet.background));
      const parts = [known.get(packet.background), unpack(packet.scene)];
      const [background, scene] = await Promise.all(parts);
      return {
        positions,
        background,
        scene,
        readouts: packet.readouts,
        sounds: packet.sounds,
      };
    } catch (error) {
      return { positions, error: error.message };
    }
  }

  #keep(key, frame) {
    this.#frames.set(key, frame);
    const weigh = scales();
    for (const [other, kept] of [...this.#frames].reverse()) {
      if (weigh(kept) > MOST_BYTES && other !== key) this.#frames.delete(other);
    }
  }
}

/** A function that adds a frame to a total of bytes, counting a background once. */
function scales() {
  const seen = new Set();
  let total = 0;
  return ({ scene, background }) => {
    total +=
      (scene?.bytes ?? 1000) + (seen.has(background) ? 0 : (background?.bytes ?? 0));
    seen.add(background);
    return total;
  };
}
