/** The lowest index from which a cyclic list reads least, in linear time. */
export function leastRotation(values: readonly number[]): number {
  const { length } = values;
  let best = 0;
  let rival = 1;
  let matched = 0;
  while (rival < length && matched < length) {
    const difference = values[(best + matched) % length] - values[(rival + matched) % length];
    if (difference === 0) {
      matched++;
      continue;
    }
    // Every start within the loser's matched stretch loses in the same way.
    if (difference < 0) rival += matched + 1;
    else {
      best = Math.max(best + matched + 1, rival);
      rival = best + 1;
    }
    matched = 0;
  }
  return best;
}
