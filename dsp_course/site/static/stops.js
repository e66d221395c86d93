// Where controls stop when only some settings are stored. ../grid.py describes blocks.

const DISTURBANCE = 1e6; // moving a control that the hand is not on is a last resort

/**
 * The stored setting nearest to `wanted`, for a hand that moves the controls `held`
 * away from `from`. A `step`, as from an arrow key, goes on to the next stop.
 */
export function nearest(blocks, wanted, { from, held = [], step = false }) {
  const [spanning] = blocks;
  const cheapest = (some, target) => {
    let [best, least] = [from, Infinity];
    for (const block of some) {
      let cost = 0;
      const setting = block.map((stops, c) => {
        const way = step && held.includes(c) ? Math.sign(target[c] - from[c]) : 0;
        const gap = (stop) =>
          way && way * (stop - from[c]) <= 0 ? Infinity : Math.abs(stop - target[c]);
        const stop = stops.reduce((a, b) => (gap(b) < gap(a) ? b : a));
        const share = gap(stop) / Math.max(spanning[c].at(-1), 1);
        cost += held.includes(c) ? share : DISTURBANCE * share;
        return stop;
      });
      if (cost < least) [best, least] = [setting, cost];
    }
    return best;
  };
  // The other controls go where the hand has room to move. Any block may refine that.
  const roomy = (block) =>
    held.every((c) => block[c].length >= Math.min(2, spanning[c].length));
  const rough = cheapest(blocks.filter(roomy), wanted);
  return cheapest(
    blocks,
    rough.map((stop, c) => (held.includes(c) ? wanted[c] : stop)),
  );
}
