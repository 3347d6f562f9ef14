export interface Universe {
  readonly capacity: number;
  readonly sizes: readonly number[];
  readonly costs: readonly number[];
}

/** A cache as a bit for each item. */
export function stateOf(items: readonly number[]): number {
  return items.reduce((state, item) => state | (1 << item), 0);
}

/** Walks every state sequence of Section III, sharing no work. Gives the least cost of ending in each state. */
export function leastCosts(universe: Universe, start: number, requests: readonly number[]): Map<number, number> {
  const { capacity, sizes, costs } = universe;
  const fits = (state: number): boolean =>
    sizes.reduce((sum, size, item) => sum + size * ((state >> item) & 1), 0) <= capacity;
  const least = new Map<number, number>();
  const walk = (state: number, time: number, cost: number): void => {
    if (time === requests.length) {
      least.set(state, Math.min(cost, least.get(state) ?? Infinity));
      return;
    }
    const request = stateOf([requests[time]]);
    if (state & request) {
      walk(state, time + 1, cost);
      return;
    }
    for (let kept = 0; kept <= state; kept++) {
      if ((kept & state) === kept && fits(kept | request)) walk(kept | request, time + 1, cost + costs[requests[time]]);
    }
  };
  walk(start, 0, 0);
  return least;
}
