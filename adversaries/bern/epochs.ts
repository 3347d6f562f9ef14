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
// Each level of epochs ties one of the player's servers to its base. The paper's adversary tries every
// extension in advance. This one plays on, and strikes at a base as soon as it sees that base deserted.
export default defineAdversary({
  problem: 'checkpoint',
  name: 'bern/epochs',
  summary: 'nested epochs that lure each server forward, and strike behind it once it comes',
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
    let deserted = Math.max(1, m - span(0));
    for (let level = 0; level < k; level++) {
      const gap = Math.min(...held.map((server) => (base - server + m) % m));
      if (gap >= deserted) {
        if (level === 0) done.fill(0);
        else endEpoch(level);
        return base;
      }
      deserted = sizes[level] + done[level] * span(level + 1);
      base = (base + deserted) % m;
    }
    endEpoch(k);
    return base;
  },
});
