import { defineAdversary } from 'worstcase';

/** The sizes of the nested epochs, largest first: the least whole numbers from m^((2^j - 1) / (2^(k+1) - 1)). */
function epochSizes(k: number, m: number): number[] {
  const root = 2n ** BigInt(k + 1) - 1n;
  return Array.from({ length: k }, (_, level) => {
    const power = BigInt(m) ** (2n ** BigInt(k - level) - 1n);
    let size = 1;
    while (BigInt(size) ** root < power) size++;
    return size;
  });
}

// Bern, Greene, Raghunathan and Sudan, "Online algorithms for locating checkpoints", Theorem 6.
// Epochs are nested k deep, and each has a base position. Requests move ahead of the base, so the player must either
// keep a server back there and pay for long excursions, or move it on and pay for a later request at the base.
// The paper's adversary tries every extension of the sequence before it commits to one. This one sees only the servers'
// positions, so it plays the epochs through, and requests a base as soon as no server is close behind it.
// The theorem is asymptotic, and says little on a circle that is small enough to solve.
export default defineAdversary({
  problem: 'checkpoint',
  name: 'bern/epochs',
  summary:
    'adaptive: nested epochs draw each server forward, and then request a position behind it; forces 3/2 at k=1 m=8 (Theorem 6)',
  requires: ({ k, topology }) => (topology === 'circle' && k <= 6 ? undefined : 'topology=circle and k <= 6'),
  // `done` counts the finished parts of the running epoch at each level. At the deepest, a part is one request.
  init: ({ k, m }) => ({ sizes: epochSizes(k, m), origin: 0, done: Array<number>(k).fill(0) }),
  next(state, { held }, { k, m }) {
    const { sizes, done } = state;
    const span = (level: number): number => (k - level) * (sizes[level] ?? 0);
    const endEpoch = (level: number): void => {
      done.fill(0, level);
      if (level === 0) state.origin = (state.origin + span(0)) % m;
      else if (++done[level - 1] >= Math.floor(sizes[level - 1] / (sizes[level] ?? 1))) endEpoch(level - 1);
    };

    let base = state.origin;
    let tooFar = Math.max(1, m - span(0));
    for (let level = 0; level < k; level++) {
      const gap = Math.min(...held.map((server) => (base - server + m) % m));
      if (gap >= tooFar) {
        if (level === 0) done.fill(0);
        else endEpoch(level);
        return base;
      }
      tooFar = sizes[level] + done[level] * span(level + 1);
      base = (base + tooFar) % m;
    }
    endEpoch(k);
    return base;
  },
});
