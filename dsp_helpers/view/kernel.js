// An explorer whose source of frames is a kernel. The other end is explorer/widget.py.

import { ExplorerView } from "./view.js";

const STOPPED =
  "The kernel has stopped or restarted. Run this cell again to use the controls.";
const GONE = ["restarting", "autorestarting", "terminating", "dead"];

/** Requests over a widget's comm. It names what it has, so nothing large comes twice. */
class KernelSource {
  #line;
  #lost;
  #waiting = new Map();
  #backgrounds = new Map();
  #sounds = new Map();

  constructor(line, lost) {
    [this.#line, this.#lost] = [line, lost];
  }

  async frame(positions) {
    const pushed = this.#line.get("pushed");
    if (String(positions) === pushed.positions?.join()) {
      const background = this.#backgrounds.get(pushed.name) ?? pushed.background;
      keep(this.#backgrounds, pushed.name, background, 16);
      return { ...pushed, background };
    }
    const { reply, buffers, large } = await this.#ask(
      { positions },
      this.#backgrounds,
      16,
      1,
    );
    return { ...reply, scene: buffers[0], background: large };
  }

  async sound(positions, sound) {
    const { reply, large } = await this.#ask({ positions, sound }, this.#sounds, 4, 0);
    return { wav: large, note: reply.note };
  }

  moved(positions) {
    this.#line.set("positions", positions);
    this.#line.save_changes();
  }

  receive = (reply, buffers) => {
    this.#waiting.get(reply.id)?.([reply, buffers]);
    this.#waiting.delete(reply.id);
  };

  /** The reply's large part is buffer number `index`, unless it is in `kept`. */
  async #ask(request, kept, most, index) {
    const id = Math.random().toString(36); // other views may share the line
    const has = new Map(kept);
    const [reply, buffers] = await new Promise((resolve) => {
      this.#waiting.set(id, resolve);
      try {
        this.#line.send({ ...request, id, has: [...has.keys()] }, {});
      } catch {
        this.#lost();
      }
    });
    if (reply.error) throw new Error(reply.error);
    const large = kept.get(reply.name) ?? has.get(reply.name) ?? buffers?.[index];
    if (large) keep(kept, reply.name, large, most);
    return { reply, buffers, large };
  }
}

function keep(map, name, value, most) {
  map.delete(name);
  map.set(name, value);
  if (map.size > most) map.delete(map.keys().next().value);
}

export async function render(element, description, manager) {
  if (!description.controls) return undefined; // the kernel was told to give only text
  const line = await manager.get_model(description.line);
  const lost = () => queueMicrotask(() => view.close(STOPPED));
  const source = new KernelSource(line, lost);
  const view = new ExplorerView(description, source, line.get("positions"));
  element.append(view.root);

  const checkComm = () => line.comm_live === false && lost();
  const events = Object.entries({
    "msg:custom": source.receive,
    "change:pushed": () => view.refresh(line.get("positions")),
    "change:positions": () => view.move(line.get("positions")),
    comm_live_update: checkComm,
  });
  for (const [name, listener] of events) line.on(name, listener);
  checkComm();
  // JupyterLab tells widgets of a restart, but not of a crash or a shutdown.
  const { kernel } = manager;
  const checkKernel = () =>
    (kernel.isDisposed || GONE.includes(kernel.status)) && lost();
  const signals = [kernel?.statusChanged, kernel?.disposed];
  for (const signal of signals) signal?.connect?.(checkKernel);

  return () => {
    for (const [name, listener] of events) line.off(name, listener);
    for (const signal of signals) signal?.disconnect?.(checkKernel);
    view.close();
  };
}
