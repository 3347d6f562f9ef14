/** The lowest index at which the lexicographically least rotation of a list starts, in linear time. */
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
    // No index within the matched stretch of the greater rotation can start the least one.
    if (difference < 0) rival += matched + 1;
    else {
      best = Math.max(best + matched + 1, rival);
      rival = best + 1;
    }
    matched = 0;
  }
  return best;
}
