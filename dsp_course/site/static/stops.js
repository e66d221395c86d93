// Where controls stop when only some settings are stored. ../grid.py describes blocks.

const DISTURBANCE = 1000; // moving a control that the hand is not on is a last resort

/**
 * The stored setting nearest to `wanted`, for a hand that moves the controls `held`
 * away from `from`. A `step`, as from an arrow key, goes on to the next stop.
 */
export function nearest(blocks, wanted, { from, held = [], step = false }) {
  const lengths = blocks[0].map((stops) => Math.max(stops.at(-1), 1));
  let [best, least] = [from, Infinity];
  for (const block of blocks) {
    if (held.some((c) => block[c].length < Math.min(2, blocks[0][c].length))) continue;
    let cost = 0;
    const setting = block.map((stops, c) => {
      const way = step && held.includes(c) ? Math.sign(wanted[c] - from[c]) : 0;
      const gap = (stop) =>
        way && way * (stop - from[c]) <= 0 ? Infinity : Math.abs(stop - wanted[c]);
      const stop = stops.reduce((a, b) => (gap(b) < gap(a) ? b : a));
      cost += (gap(stop) / lengths[c]) * (held.includes(c) ? 1 : DISTURBANCE);
      return stop;
    });
    if (cost < least) [best, least] = [setting, cost];
  }
  return best;
}
