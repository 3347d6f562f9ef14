import { expect, test } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { heldKarp } from '../../../src/problems/reordering/paths/held-karp.js';
import { cheapestMatching, hoogeveen } from '../../../src/problems/reordering/paths/hoogeveen.js';
import { pathLength } from '../../../src/problems/reordering/paths/path.js';
import { randomMetric } from '../cache/instances.js';

function orders(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

function leastMatching([first, ...rest]: number[], rows: number[][]): number {
  const without = (partner: number) => rest.filter((other) => other !== partner);
  if (first === undefined) return 0;
  return Math.min(...rest.map((partner) => rows[first][partner] + leastMatching(without(partner), rows)));
}

test("Held and Karp's path is the shortest, and Hoogeveen's is within 5/3 of it", () => {
  const coin = seededCoin(1);
  for (let round = 0; round < 200; round++) {
    const rows = randomMetric(8, coin, 12);
    const distance = (from: number, to: number) => rows[from][to];
    const stops = [2, 3, 4, 5, 6, 7].slice(coin(7));
    const to = coin(2);
    const closed = (order: number[]) => pathLength(0, [...order, to], distance);
    const open = (order: number[]) => pathLength(0, order, distance);
    const shortest = Math.min(...orders(stops).map(closed));
    expect(closed(heldKarp(0, stops, to, distance))).toBe(shortest);
    expect(open(heldKarp(0, stops, undefined, distance))).toBe(Math.min(...orders(stops).map(open)));

    const approximate = hoogeveen(0, stops, to, distance);
    expect(approximate.toSorted()).toEqual(stops);
    expect(3 * closed(approximate)).toBeLessThanOrEqual(5 * shortest);
  }
});

test('the matching is perfect and the cheapest', () => {
  const coin = seededCoin(2);
  for (let round = 0; round < 200; round++) {
    const rows = randomMetric(2 * coin(6), coin, 3 + coin(40));
    const vertices = [...rows.keys()];
    const matching = cheapestMatching(vertices, rows);
    expect(matching.flat().toSorted()).toEqual(vertices);
    expect(matching.reduce((sum, [left, right]) => sum + rows[left][right], 0)).toBe(leastMatching(vertices, rows));
  }
});
