import { describe, expect, test } from 'vitest';
import { ResourceBudget } from '../../../src/common/resource-budget.js';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { responses } from '../../../src/kernel/rules.js';
import { checkpoint } from '../../../src/problems/checkpoint/index.js';
import { manyServerOptimum } from '../../../src/problems/checkpoint/optimum/many-servers.js';
import { unlimited } from '../../support/subjects.js';
import { bruteForce } from './brute-force.js';
import { kinds, modelOf, sequences, sideOf, TOPOLOGIES } from './instances.js';

describe.each(kinds)('$servers on a $topology of $m, forks $mayFork', (kind) => {
  const model = modelOf(kind);
  const cases = sequences(kind.m, 26, 12).map((sequence) => ({ sequence, best: bruteForce(kind, sequence) }));

  test('the optimum is that of brute force', () => {
    for (const { sequence, best } of cases) {
      expect(model.optimum(sequence, unlimited), sequence.join(' ')).toMatchObject({ lower: best, upper: best });
    }
  });

  test('the schedule is legal and optimal', () => {
    const rules = model.offline;
    for (const { sequence, best } of cases) {
      const { moves, cost } = model.schedule(sequence, unlimited);
      expect([moves.length, cost]).toEqual([sequence.length, best]);
      moves.forEach((move, time) => {
        const legal = responses(rules, moves[time - 1]?.config ?? rules.start, sequence[time]);
        expect(legal.find(({ config }) => rules.key(config) === rules.key(move.config))?.cost).toBe(move.cost);
      });
    }
  });

  test('with too few points, the bracket holds the optimum', () => {
    for (const { sequence, best } of cases) {
      for (const points of [1, 2, 3, 4]) {
        const { lower, upper } = manyServerOptimum(sideOf(kind), sequence, points, unlimited);
        expect(lower <= best && best <= upper, `${lower} ${best} ${upper} on ${sequence}`).toBe(true);
      }
    }
  });
});

test.each(TOPOLOGIES)('on a long %s, the segment tree agrees with the plain recurrence', (topology) => {
  const kind = { servers: 1, m: 1_000_000, topology, mayFork: true };
  const model = modelOf(kind);
  const coin = seededCoin(7);
  for (const spread of [20, 5000, kind.m]) {
    let position = 0;
    const sequence = Array.from({ length: 600 }, () => {
      position = (position + coin(spread) - Math.floor(spread * 0.45) + kind.m) % kind.m;
      return position;
    });
    const { upper } = manyServerOptimum(sideOf(kind), sequence, Infinity, unlimited);
    expect(model.optimum(sequence, unlimited)).toEqual({ lower: upper, upper });
    expect(model.schedule(sequence, unlimited).cost).toBe(upper);
  }
});

test('a table that does not fit the memory gives a bracket, and its schedule is refused', () => {
  const model = checkpoint.model({ k: 4, m: 100_000 });
  const coin = seededCoin(3);
  const sequence = Array.from({ length: 300 }, () => coin(100_000));
  class Tight extends ResourceBudget {
    override reserve(bytes: number) {
      if (bytes > 1e6) new ResourceBudget({ bytes: 0 }).reserve(bytes);
    }
  }
  const { lower, upper } = model.optimum(sequence, new Tight());
  expect(lower).toBeLessThan(upper);
  expect(lower).toBeGreaterThan(upper / 4);
  expect(() => model.schedule(sequence, unlimited)).toThrow(/schedule for 4 servers.* too large/);
});
