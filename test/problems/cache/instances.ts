import type { Params } from '../../../src/kernel/model.js';
import type { Coin } from '../../../src/kernel/referee.js';

/** A problem in the papers' own terms, with the parameters that describe it. */
export interface Instance {
  params: Params;
  capacity: number;
  window: number;
  sizes: number[];
  costs: number[];
  distances?: number[][];
  start?: number;
}

export const draws = (length: number, sides: number, coin: Coin) => Array.from({ length }, () => coin(sides));

/** Points of a small grid, some of which may coincide. */
export function randomMetric(points: number, coin: Coin, side = 7) {
  const places = Array.from({ length: points }, () => [coin(side), coin(side)]);
  return places.map(([x, y]) => places.map(([u, v]) => Math.abs(x - u) + Math.abs(y - v)));
}

export const matrixText = (rows: number[][]) => rows.map((row) => row.join()).join(';');

export const families = ['uniform', 'weights', 'sizes', 'sizes and costs', 'metric'] as const;

export function randomInstance(family: (typeof families)[number], coin: Coin, pages = 5, widest = 5): Instance {
  const window = 1 + coin(widest);
  const ones = new Array(pages).fill(1);
  if (family === 'metric') {
    const distances = randomMetric(pages, coin);
    const start = coin(pages);
    const params = { r: window, distances: matrixText(distances), start };
    return { params, capacity: 1, window, sizes: ones, costs: ones, distances, start };
  }
  const sizes = family.startsWith('sizes') ? draws(pages, 3, coin).map((size) => size + 1) : ones;
  const costs = family === 'weights' || family === 'sizes and costs' ? draws(pages, 7, coin) : ones;
  const capacity = Math.max(...sizes) + coin(family.startsWith('sizes') ? 4 : 3);
  return {
    params: { k: capacity, r: window, sizes: sizes.join(), costs: costs.join() },
    capacity,
    window,
    sizes,
    costs,
  };
}

/**
 * The optimum straight from the papers: serve any request within the window of the first unserved one, and on a miss
 * keep any part of the cache that leaves room. It knows nothing of arrivals, laziness or dominance.
 */
export function bruteForce({ capacity, window, sizes, costs, distances, start }: Instance, sequence: number[]) {
  const sizeOf = (cache: number) => sizes.reduce((sum, size, page) => sum + ((cache >> page) & 1) * size, 0);
  const known = new Map<number, number>();
  const afterMiss = (served: number, cache: number, page: number) => {
    if (sizes[page] > capacity) return costs[page] + solve(served, cache);
    let least = Infinity;
    for (let kept = 0; kept <= cache; kept++) {
      if ((kept & cache) !== kept || sizeOf(kept) + sizes[page] > capacity) continue;
      least = Math.min(least, solve(served, kept | (1 << page)));
    }
    return least + (distances ? distances[Math.log2(cache)][page] : costs[page]);
  };
  const solve = (served: number, cache: number): number => {
    const first = sequence.findIndex((_, index) => !((served >> index) & 1));
    if (first < 0) return 0;
    const key = served * 2 ** sizes.length + cache;
    let least = known.get(key);
    if (least !== undefined) return least;
    least = Infinity;
    for (let index = first; index < Math.min(first + window, sequence.length); index++) {
      if ((served >> index) & 1) continue;
      const page = sequence[index];
      const next = served | (1 << index);
      least = Math.min(least, (cache >> page) & 1 ? solve(next, cache) : afterMiss(next, cache, page));
    }
    known.set(key, least);
    return least;
  };
  return solve(0, start === undefined ? 0 : 1 << start);
}
