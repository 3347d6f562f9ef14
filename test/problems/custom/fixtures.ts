import { seededCoin } from '../../../src/common/seeded-coin.js';
import { defineProblem, z } from '../../../src/index.js';

/** A file at one of two sites, with any part of the definition replaced. */
export function migration(changes = {}) {
  return defineProblem({
    name: 'migration',
    params: { D: z.int().min(1).default(2) },
    requests: () => ['east', 'west'],
    start: () => ({ site: 'east' }),
    moves: ({ site }, request, { D }) => [
      { to: { site }, cost: request === site ? 0 : 1 },
      { to: { site: request }, cost: request === site ? 0 : 1 + D },
    ],
    ...changes,
  });
}

/** A cache of two pages among four, as a list. */
export function tinyPaging(changes = {}) {
  return defineProblem({
    name: 'tiny-paging',
    requests: () => 4,
    interchangeable: true,
    start: () => [],
    moves(cache, page) {
      if (cache.includes(page)) return [{ to: cache, cost: 0 }];
      const kept = cache.length < 2 ? [cache] : [[cache[0]], [cache[1]]];
      return kept.map((rest) => ({ to: [...rest, page], cost: 1 }));
    },
    ...changes,
  });
}

/** Random moves among a few states, many of which cannot reach each other, and a plain way to solve them. */
export function randomSystem(seed: number) {
  const coin = seededCoin(seed);
  const states = 2 + coin(4);
  const table = Array.from({ length: states }, () =>
    [0, 1].map(() => Array.from({ length: 1 + coin(2) }, () => ({ to: coin(states), cost: coin(5) }))),
  );
  const finishes = table.map(() => coin(4));
  const problem = defineProblem({
    name: 'random',
    requests: () => 2,
    start: () => 0,
    moves: (state, request) => table[state][request],
    finish: (state) => finishes[state],
  });
  const bruteForce = (state: number, [request, ...rest]: number[]): number =>
    request === undefined
      ? finishes[state]
      : Math.min(...table[state][request].map(({ to, cost }) => cost + bruteForce(to, rest)));
  return { problem, bruteForce };
}

/** Every sequence of 0s and 1s up to a length. */
export function binarySequences(longest: number) {
  return Array.from({ length: 2 ** (longest + 1) - 1 }, (_, index) =>
    [...(index + 1).toString(2).slice(1)].map(Number),
  );
}
