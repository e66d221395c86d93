// An explorer's source of frames and sounds, from the files that ../frames.py wrote.

import { nearest } from "./stops.js";

const SOUNDS_KEPT = 24;

export const address = (name) => new URL(`../data/${name}`, import.meta.url).href;

async function download(name) {
  const reply = await fetch(address(name)).catch(() => null);
  if (!reply?.ok)
    throw new Error("This could not be loaded. Check the connection, or reload.");
  return reply;
}

const bytes = async (name) => (await download(name)).arrayBuffer();

/** The promise under `key`, made once unless it fails. */
function once(map, key, make) {
  if (!map.has(key)) {
    map.set(key, make());
    map.get(key).catch(() => map.delete(key));
  }
  return map.get(key);
}

export class FileSource {
  #index;
  #packs = new Map();
  #backgrounds = new Map();
  #sounds = new Map();

  static async open(name) {
    const index = await (await download(name)).json();
    const fill = async (handle) => {
      handle.places = await bytes(handle.places);
    };
    await Promise.all(index.description.handles.map(fill));
    return new FileSource(index);
  }

  constructor(index) {
    this.#index = index;
    this.description = index.description;
  }

  has(positions) {
    return String(positions) in this.#index.frames;
  }

  nearest(wanted, { sounding, ...move }) {
    const { blocks, soundBlocks } = this.#index;
    return nearest((sounding && soundBlocks) || blocks, wanted, move);
  }

  async frame(positions) {
    const frame = this.#index.frames[positions];
    const [background, scene] = await Promise.all([
      once(this.#backgrounds, String(frame.background), () =>
        this.#piece(frame.background),
      ),
      this.#piece(frame.scene),
    ]);
    return { ...frame, background, scene };
  }

  async sound(positions, label) {
    const { files, note } = this.#index.frames[positions];
    const name = files?.[label];
    if (!name) return {};
    const sounds = this.#sounds;
    if (sounds.size > SOUNDS_KEPT) sounds.delete(sounds.keys().next().value);
    return { wav: await once(sounds, name, () => bytes(name)), note };
  }

  async #piece([number, start, end]) {
    const name = this.#index.packs[number];
    const pack = await once(this.#packs, name, () => bytes(name));
    return new Uint8Array(pack, start, end - start);
  }
}
