import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import type { Model, Params } from '../../../src/kernel/model.js';
import { PLAIN } from '../../../src/kernel/referee.js';
import { generalized } from '../../../src/problems/generalized/index.js';
import { sizedTraceModel } from '../../../src/problems/generalized/model.js';
import { isReplayer } from '../../../src/registry/loaded-policy.js';
import { unlimited } from '../../support/subjects.js';
import { bruteForce, draws } from '../cache/instances.js';

function cost(name: string, model: Model, sequence: number[], own: Params = {}) {
  const policy = generalized.policies.find((each) => each.name === name);
  if (policy === undefined) throw new Error(`no policy ${name}`);
  if (isReplayer(policy)) return policy.replay(sequence, model, own, unlimited);
  const referee = model.referee(policy, model.params);
  const state = referee.start();
  return sequence.reduce((total, request) => total + referee.arrive(state, request, () => 0, PLAIN), 0);
}

/** Each policy from its definition. `cache` is oldest first, and the first page with the least rank goes. */
function plainCost(name: string, k: number, sizes: number[], costs: number[], sequence: number[]) {
  let cache: number[] = [];
  const credits: Fraction[] = [];
  let total = 0;
  const evict = (time: number) => {
    const rank = (page: number) => {
      if (name === 'lfd') return new Fraction(-[...sequence, page].indexOf(page, time));
      return name === 'landlord' ? credits[page].div(sizes[page]) : new Fraction(0);
    };
    const victim = cache.reduce((least, page) => (rank(page).lt(rank(least)) ? page : least));
    const rent = rank(victim);
    for (const page of cache) credits[page] = credits[page].sub(rent.mul(sizes[page]));
    cache = cache.filter((page) => page !== victim);
  };
  for (const [time, page] of sequence.entries()) {
    const hit = cache.includes(page);
    if (!hit) total += costs[page];
    while (!hit && cache.reduce((used, each) => used + sizes[each], sizes[page]) > k) evict(time);
    if (!hit || name !== 'fifo') cache = [...cache.filter((other) => other !== page), page];
    credits[page] = new Fraction(costs[page]);
  }
  return total;
}

test.each(['lru', 'fifo', 'landlord', 'lfd'])('%s equals its plain definition', (name) => {
  const coin = seededCoin(1);
  for (let round = 0; round < 40; round++) {
    const k = 7 + coin(20);
    const sizes = draws(12, 7, coin).map((size) => size + 1);
    const costs = draws(12, 5, coin);
    const sequence = draws(200, 12, coin);
    const listed = generalized.model({ k, sizes: sizes.join(), costs: costs.join() });
    expect(cost(name, listed, sequence)).toBe(plainCost(name, k, sizes, costs, sequence));
    expect(cost(name, sizedTraceModel({ k }, sizes), sequence)).toBe(
      plainCost(
        name,
        k,
        sizes,
        sizes.map(() => 1),
        sequence,
      ),
    );
  }
});

test("LFD pays 27 against 18 on the paper's Table 1", () => {
  const model = generalized.model({ k: 2, costs: '1,1,5,10' });
  const sequence = [0, 3, 2, 1, 0, 3];
  expect([cost('lfd', model, sequence), model.optimum(sequence, unlimited).upper]).toEqual([27, 18]);
});

test("beam falls to the optimum as it widens, on the paper's 20 items", () => {
  const sizes = '1,2,3,4,5,6,7,8,9,10,10,9,8,7,6,5,4,3,2,1';
  const model = generalized.model({ k: 20, sizes, costs: '2,2,5,5,5,10,10,10,10,10,3,3,3,4,4,4,5,5,5,5' });
  const sequence = draws(200, 20, seededCoin(2));
  const [narrow, middling, wide] = [2, 20, 10_000].map((width) => cost('beam', model, sequence, { width }));
  const { lower, upper, breadth } = model.optimum(sequence, unlimited);
  expect(narrow > middling && middling > wide).toBe(true);
  expect([lower, upper]).toEqual([wide, wide]);
  expect(breadth).toBeGreaterThan(20);
});

describe('a trace with sizes', () => {
  test.each(['lru', 'fifo', 'landlord', 'lfd'])('under %s an object that never fits evicts nothing', (name) => {
    expect(cost(name, sizedTraceModel({ k: 10 }, [10, 11, 0]), [0, 2, 1, 1, 0, 2])).toBe(4);
    expect(cost(name, sizedTraceModel({ k: 10, cost: 'bit' }, [10, 11, 0]), [0, 2, 1, 1, 0, 2])).toBe(32);
  });

  test('the optimum equals brute force, with empty and oversized objects', () => {
    const coin = seededCoin(3);
    for (let round = 0; round < 100; round++) {
      const [capacity, sizes] = [1 + coin(6), draws(5, 6, coin)];
      const model = sizedTraceModel({ k: 1, s: capacity, cost: round % 2 ? 'bit' : 'fault' }, sizes);
      const costs = sizes.map((size) => (round % 2 ? size : 1));
      const sequence = draws(coin(20), 5, coin);
      const best = bruteForce({ params: {}, capacity, window: 1, sizes, costs }, sequence);
      expect(model.optimum(sequence, unlimited)).toMatchObject({ lower: best, upper: best });
      expect(model.schedule(sequence, unlimited).cost).toBe(best);
    }
  });

  test.each(['fault', 'bit'] as const)('with cost=%s a large one is bracketed closely', (kind) => {
    const coin = seededCoin(4);
    const sizes = draws(2000, 14, coin).map((power) => coin(2 ** power));
    const sequence = Array.from({ length: 10_000 }, () => coin(1 + coin(2000)));
    const model = sizedTraceModel({ k: 100_000, cost: kind }, sizes);
    const { lower, upper } = model.optimum(sequence, unlimited);
    expect(lower < upper && upper < 1.05 * lower).toBe(true);
    expect(upper).toBeLessThan(cost('landlord', model, sequence));
  });
});
