import { expect, test } from 'vitest';
import { seededCoin } from '../../src/common/seeded-coin.js';
import { definePolicy } from '../../src/index.js';
import { everyBranch } from '../../src/kernel/coin.js';
import { IllegalMove } from '../../src/kernel/errors.js';
import { onlineCost } from '../../src/kernel/replay/online-cost.js';
import { pickFrom } from '../../src/problems/refereeing.js';
import { subjectOf, unlimited } from '../support/subjects.js';

const chances = (weights) =>
  everyBranch((coin) => pickFrom(['a', 'b', 'c'], coin, weights)).map(
    ({ result, probability }) => `${result} ${probability.toFraction()}`,
  );

test.each([
  [
    [1, 2, 3],
    ['a 1/6', 'b 1/3', 'c 1/2'],
  ],
  [
    ['1/2', '1/3', '1/6'],
    ['a 1/2', 'b 1/3', 'c 1/6'],
  ],
  [
    [0, 4, 2],
    ['b 2/3', 'c 1/3'],
  ],
  [[0, 0, 7], ['c 1']],
  [
    [10n ** 30n, 1, 0],
    [`a ${10n ** 30n}/${10n ** 30n + 1n}`, `b 1/${10n ** 30n + 1n}`],
  ],
])('the weights %s give exact chances', (weights, expected) => {
  expect(chances(weights)).toEqual(expected);
});

test.each([
  [[1, 2], 'not a list of as many weights'],
  [[0, 0, 0], 'weights that are all 0'],
  [[0.5, 0.25, 0.25], 'the weight 0.5'],
  [[2 ** 60, 1, 1], 'a bigint if it is over 2^53'],
  [[-1, 1, 1], 'the weight -1'],
  [['half', 1, 1], "the weight 'half'"],
])('the weights %s are refused', (weights, message) => {
  expect(() => chances(weights)).toThrow(message);
  expect(() => chances(weights)).toThrow(IllegalMove);
});

test('a seeded coin follows the weights', () => {
  const coin = seededCoin(1);
  const picks = Array.from({ length: 4000 }, () => pickFrom([0, 1, 2], coin, [1, 0, 3]));
  expect(picks).not.toContain(1);
  expect(picks.filter((pick) => pick === 2).length / picks.length).toBeCloseTo(3 / 4, 1);
});

test("a cache's pick takes weights too", async () => {
  const policy = definePolicy({
    problem: 'paging',
    name: 'mostly-oldest',
    init: () => ({ order: [] }),
    serve({ order }, page, cache) {
      if (cache.has(page)) return;
      if (cache.full) cache.evict(order.splice(cache.pick([0, 1], [3, 1]), 1)[0]);
      cache.load(page);
      order.push(page);
    },
  });
  expect(onlineCost(await subjectOf(policy, { k: 2 }), [0, 1, 2, 0], unlimited).toFraction()).toBe('15/4');
});
