import { expect, test } from 'vitest';
import { definePolicy, type Policy, RecencyList } from 'worstcase';
import type { Lasso } from '../../src/kernel/lasso.js';
import type { Params } from '../../src/kernel/model.js';
import { formatRatio } from '../../src/kernel/ratio.js';
import { measureLasso } from '../../src/kernel/replay/measure.js';
import { subjectOf, unlimited } from '../support/subjects.js';

async function limitOf(policy: string | Policy, params: Params, lasso: Lasso) {
  const { online, offline, ratio, exact } = measureLasso(
    { subject: await subjectOf(policy, params) },
    lasso,
    unlimited,
  );
  return `${online.toFraction()} / ${offline.toFraction()} = ${formatRatio(ratio)}${exact ? '' : ' observed'}`;
}

test("the optimum's period may be longer than one turn", async () => {
  expect(await limitOf('lru', { k: 3 }, { prefix: [], cycle: [0, 1, 2, 3] })).toBe('4 / 4/3 = 3');
});

test('a trap is infinite', async () => {
  expect(await limitOf('lfu', { k: 2 }, { prefix: [0, 0], cycle: [1, 2] })).toBe('2 / 0 = inf');
});

test('a counter that keeps growing gives observed growth only', async () => {
  expect(await limitOf('lfu', { k: 2 }, { prefix: [0], cycle: [0, 1, 2] })).toBe('2 / 3/2 = 4/3 observed');
});

test("RANDOM's distribution never repeats, and its chain is solved exactly", async () => {
  // After a fault the missing page is 1 or 2 requests ahead, so a fault comes every 3/2 requests.
  expect(await limitOf('random', { k: 2 }, { prefix: [], cycle: [0, 1, 2] })).toBe('2 / 3/2 = 4/3');
  expect(await limitOf('random', { k: 2 }, { prefix: [0, 1], cycle: [2, 3] })).toBe('0 / 0 = 0');
});

test('a lookahead that stays short for ever differs from one that sees a suffix', async () => {
  const panicsNearTheEnd = definePolicy({
    problem: 'paging',
    name: 'panics',
    init: () => ({ recency: new RecencyList() }),
    serve({ recency }, page, cache, { l }) {
      if (cache.has(page) && cache.lookahead.length < l) cache.evict(page);
      if (cache.full && !cache.has(page)) cache.evict(recency.takeOldest());
      if (!cache.has(page)) cache.load(page);
      recency.touch(page);
    },
  });
  expect(await limitOf(panicsNearTheEnd, { k: 3, l: 2 }, { prefix: [], cycle: [0, 1] })).toBe('2 / 0 = inf');
  expect(await limitOf(panicsNearTheEnd, { k: 3, l: 2 }, { prefix: [], cycle: [0, 1], suffix: [2] })).toBe('0 / 0 = 0');
});

test('the replay catches a normalise that changes what the policy does', async () => {
  const reordersItself = definePolicy({
    problem: 'paging',
    name: 'wrong',
    init: () => ({ queue: new RecencyList() }),
    serve({ queue }, page, cache) {
      if (cache.has(page)) return;
      if (cache.full) cache.evict(queue.takeOldest());
      cache.load(page);
      queue.touch(page);
    },
    normalise({ queue }) {
      if (queue.oldest) queue.touch(queue.oldest);
    },
  });
  await expect(limitOf(reordersItself, { k: 2 }, { prefix: [], cycle: [0, 1, 2] })).rejects.toThrow('normalise');
});
