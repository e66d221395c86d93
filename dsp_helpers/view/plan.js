// Which settings to fetch ahead, the likeliest first.

const REACH = 200; // positions to either side along the control in hand
const NEAR = 3;
const RADIUS = 10; // around a handle that moves two controls

/** `held` lists the controls in hand. The others wait until the hand is `resting`. */
export function* plan({ controls, presets }, positions, held, resting) {
  function* moved(...changes) {
    const valid = ([c, by]) => controls[c].texts[positions[c] + by] !== undefined;
    if (!changes.every(valid)) return;
    const next = [...positions];
    for (const [c, by] of changes) next[c] += by;
    yield next;
  }
  function* along(some, from, to) {
    for (let by = from; by <= to; by++) {
      for (const c of some) {
        yield* moved([c, by]);
        yield* moved([c, -by]);
      }
    }
  }
  function* around([a, b]) {
    for (let ring = 1; ring <= RADIUS; ring++) {
      for (let i = -ring; i <= ring; i++) {
        const step = Math.abs(i) === ring ? 1 : 2 * ring;
        for (let j = -ring; j <= ring; j += step) yield* moved([a, i], [b, j]);
      }
    }
  }
  const all = [...controls.keys()];
  yield* along(held, 1, NEAR);
  if (resting) {
    yield* along(all, 1, 1);
    yield* presets.map(([, to]) => to);
  }
  yield* held.length > 1 ? around(held) : along(held, NEAR + 1, REACH);
  if (resting) yield* along(all, 2, 4 * NEAR);
}
