// A sound that repeats, and can be exchanged for another without losing its place.

const FADE = 0.008; // time constant in seconds
const LEAD = 0.03; // how far ahead a change is scheduled

let context;

/** The page's audio context. The first call must come from a click or key press. */
export function audio() {
  context ??= new AudioContext();
  if (context.state === "suspended") context.resume();
  return context;
}

export class Loop {
  #voice = null;
  #began = null; // when the current round would have begun
  #length = 0;

  /** Cross-fade to `buffer`. The gains add up to one, so nothing gets louder. */
  play(buffer) {
    if (this.#voice?.source.buffer === buffer) return;
    const whole = (time) => Math.round(time * context.sampleRate) / context.sampleRate;
    const when = whole(context.currentTime + LEAD);
    const reached = this.#began === null ? 0 : (when - this.#began) % this.#length;
    const offset = whole(reached % buffer.duration);
    [this.#began, this.#length] = [when - offset, buffer.duration];

    const source = new AudioBufferSourceNode(context, { buffer, loop: true });
    const level = new GainNode(context, { gain: 0 });
    source.connect(level).connect(context.destination);
    source.addEventListener("ended", () => level.disconnect());
    level.gain.setTargetAtTime(1, when, FADE);
    this.mute(when);
    source.start(when, offset);
    this.#voice = { source, level };
  }

  /** Fade out, while the place goes on moving. */
  mute(when) {
    if (!this.#voice) return;
    const time = when ?? context.currentTime + LEAD;
    this.#voice.level.gain.setTargetAtTime(0, time, FADE);
    this.#voice.source.stop(time + 25 * FADE);
    this.#voice = null;
  }

  stop() {
    this.mute();
    this.#began = null;
  }
}
