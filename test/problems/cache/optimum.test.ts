import { describe, expect, test } from 'vitest';
import { ResourceBudget } from '../../../src/common/resource-budget.js';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import type { Model } from '../../../src/kernel/model.js';
import { advanceAll, deriveWorkFunction, responses, type WorkFunction } from '../../../src/kernel/rules.js';
import { quickBracket } from '../../../src/problems/cache/bounds/bracket.js';
import { evictionProblem } from '../../../src/problems/cache/layered/eviction-problem.js';
import { cheapestService } from '../../../src/problems/cheapest-service.js';
import { deriveSchedule } from '../../../src/problems/custom/optimum.js';
import { generalized } from '../../../src/problems/generalized/index.js';
import { sizedTraceModel } from '../../../src/problems/generalized/model.js';
import { reordering } from '../../../src/problems/reordering/index.js';
import { unlimited } from '../../support/subjects.js';
import { bruteForce, draws, families, matrixText, randomInstance, randomMetric } from './instances.js';

function rises(workFunction: WorkFunction, sequence: number[]) {
  let config = workFunction.start;
  const costs = sequence.map((request) => {
    const move = workFunction.advance(config, request);
    config = move.config;
    return move.cost;
  });
  return { config, costs: [...costs, workFunction.finish(config)] };
}

function legalScheduleCost(model: Model, sequence: number[]) {
  const { offline } = model;
  let config = offline.start;
  let total = 0;
  for (const [time, move] of model.schedule(sequence, unlimited).moves.entries()) {
    const legal = responses(offline, config, sequence[time]).map((each) => `${offline.key(each.config)} ${each.cost}`);
    expect(legal).toContain(`${offline.key(move.config)} ${move.cost}`);
    config = move.config;
    total += move.cost;
  }
  return total + offline.finish(config);
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

describe.each(families)('%s', (family) => {
  test('the rules, the optimum, the schedule and the work function equal brute force', () => {
    const coin = seededCoin(1);
    for (let round = 0; round < 50; round++) {
      const instance = randomInstance(family, coin);
      const model = reordering.model(instance.params);
      const sequence = draws(coin(14), 5, coin);
      const best = bruteForce(instance, sequence);
      expect(cheapestService(model.offline, model.offline.start, sequence)).toBe(best);
      expect(model.optimum(sequence, unlimited)).toMatchObject({ lower: best, upper: best });
      expect(legalScheduleCost(model, sequence)).toBe(best);
      expect(sum(rises(model.workFunction, sequence).costs)).toBe(best);
    }
  });

  test('the packed program equals the plain one on longer sequences and wider windows', () => {
    const coin = seededCoin(2);
    for (let round = 0; round < 6; round++) {
      const model = reordering.model(randomInstance(family, coin, 6, 7).params);
      const sequence = draws(40, 6, coin);
      const plain = rises(deriveWorkFunction(model.offline), sequence).costs;
      expect(rises(model.workFunction, sequence).costs).toEqual(plain);
      expect(model.optimum(sequence, unlimited).upper).toBe(sum(plain));
      expect(legalScheduleCost(model, sequence)).toBe(sum(plain));
    }
  });

  test('catchUp bounds what one configuration pays beyond another, whatever follows', () => {
    const coin = seededCoin(3);
    for (let round = 0; round < 12; round++) {
      const { offline } = reordering.model(randomInstance(family, coin, 4, 4).params);
      const reached = () => {
        let layer = [{ config: offline.start, cost: 0 }];
        for (const request of draws(1 + coin(6), 4, coin)) layer = [...advanceAll(offline, layer, request).values()];
        return layer[coin(layer.length)].config;
      };
      const configs = Array.from({ length: 6 }, reached);
      for (const length of [0, 2, 4, 6]) {
        const future = draws(length, 4, coin);
        const costs = configs.map((config) => cheapestService(offline, config, future));
        const excesses = configs.flatMap((from, i) =>
          configs.map((to, j) => costs[i] - costs[j] - offline.catchUp(from, to)),
        );
        expect(Math.max(...excesses)).toBeLessThanOrEqual(0);
      }
    }
  });
});

test.each([
  [{ k: 2, r: 2, kinds: '1:1,1:9' }, 45, 90],
  [{ k: 1, r: 45 }, 3, 200],
])('a layer may need more than one word of bits: %o', (params, pages, length) => {
  const model = reordering.model(params);
  const sequence = draws(length, pages, seededCoin(4));
  const { cost } = deriveSchedule(model.offline, sequence, unlimited);
  expect(model.optimum(sequence, unlimited).upper).toBe(cost);
  expect(sum(rises(model.workFunction, sequence).costs)).toBe(cost);
});

test('work functions of renamed sequences get one canonical key', () => {
  const { workFunction, symmetry } = reordering.model({ k: 2, r: 3 });
  const canonical = (sequence: number[]) => {
    const { config } = rises(workFunction, sequence);
    return workFunction.key(workFunction.rename(config, symmetry.name(workFunction.mentions(config))));
  };
  const coin = seededCoin(5);
  for (let round = 0; round < 50; round++) {
    const sequence = draws(12, 5, coin);
    expect(canonical(sequence.map((page) => (3 * page + 1) % 5))).toBe(canonical(sequence));
  }
});

describe('brackets', () => {
  test.each(families.slice(0, 4))('the quick bounds enclose the optimum: %s', (family) => {
    const coin = seededCoin(6);
    for (let round = 0; round < 40; round++) {
      const { params, capacity, window, sizes } = randomInstance(family, coin, 8, 3);
      const model = reordering.model(round % 4 === 0 ? { ...params, costs: sizes.join() } : params);
      const sequence = draws(1 + coin(60), 8, coin);
      const { lower, upper } = quickBracket(evictionProblem(capacity, window, model.page), sequence, unlimited);
      const best = model.optimum(sequence, unlimited).upper;
      expect(lower).toBeLessThanOrEqual(best);
      expect(upper).toBeGreaterThanOrEqual(best);
    }
  });

  test('they stay true and within a factor of 4 when the window is wide beside the cache', () => {
    const coin = seededCoin(10);
    for (let round = 0; round < 20; round++) {
      const [k, r] = [1 + coin(2), 4 + coin(7)];
      const model = reordering.model(round % 2 ? { k, r } : { k, r, kinds: '1:2,1:3' });
      const sequence = draws(100, 12, coin);
      const { lower, upper } = quickBracket(evictionProblem(k, r, model.page), sequence, unlimited);
      const best = model.optimum(sequence, unlimited).upper;
      expect([lower <= best, best <= upper, upper < 4 * lower]).toEqual([true, true, true]);
    }
  });

  test('the quick bounds allow for empty and oversized objects', () => {
    const coin = seededCoin(9);
    for (let round = 0; round < 100; round++) {
      const capacity = coin(9);
      const model = sizedTraceModel({ k: capacity, cost: round % 2 ? 'bit' : 'fault' }, draws(7, 7, coin));
      const sequence = draws(1 + coin(40), 7, coin);
      const { lower, upper } = quickBracket(evictionProblem(capacity, 1, model.page), sequence, unlimited);
      const best = model.optimum(sequence, unlimited).upper;
      expect(lower <= best && best <= upper).toBe(true);
    }
  });

  test('a layer too broad to hold gives a narrow bracket, and no schedule', () => {
    const model = generalized.model({ k: 400, kinds: '1:1,1:3,1:2,200:50' });
    const small = Array.from({ length: 300 }, (_, index) => 4 * index + (index % 3));
    const sequence = [...small, 3, ...small, 7, ...small];
    const { lower, upper } = model.optimum(sequence, unlimited);
    // Each large page displaces the 100 pages of cost 1.
    expect([lower <= 900, upper >= 900, upper - lower < 90]).toEqual([true, true, true]);
    expect(() => model.schedule(sequence, unlimited)).toThrow(/too many cache states/);
  });

  test('a metric with too many points waiting is bracketed', () => {
    const coin = seededCoin(7);
    const model = reordering.model({ r: 60, distances: matrixText(randomMetric(30, coin, 50)) });
    const { lower, upper } = model.optimum(draws(200, 30, coin), unlimited);
    expect(0 < lower && lower < upper).toBe(true);
  });

  test('an interrupt is not mistaken for a limit', () => {
    const model = reordering.model({ k: 3, r: 3 });
    const sequence = draws(2000, 8, seededCoin(8));
    expect(() => model.optimum(sequence, new ResourceBudget({ interrupted: () => true }))).toThrow(/interrupted/);
  });
});
