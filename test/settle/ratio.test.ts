import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { RecencyList } from '../../src/common/collections/recency-list.js';
import type { Page } from '../../src/kernel/page.js';
import { onlineCost } from '../../src/kernel/replay/online-cost.js';
import type { Cache } from '../../src/problems/cache/cache.js';
import { definePolicy } from '../../src/problems/define-policy.js';
import { judged } from '../support/ratios.js';
import { interruptedAfter, unlimited } from '../support/subjects.js';

function serveLru(recency: RecencyList, page: Page, cache: Cache) {
  if (!cache.has(page)) {
    if (cache.full) cache.evict(recency.takeOldest());
    cache.load(page);
  }
  recency.touch(page);
}

test.each([
  ['paging/lru', { k: 5, s: 3 }, '5/3'],
  ['paging/clock', { k: 3 }, '5'],
  ['paging/2q', { k: 4 }, '17/4'],
  ['paging/arc', { k: 2 }, '3'],
  ['paging/sieve', { k: 4 }, 'inf'],
  ['paging/lfu', { k: 3 }, 'inf'],
  ['paging/random', { k: 2, s: 3 }, 'inf'],
  ['paging/lru-lookahead', { k: 3, l: 2 }, '2'],
  ['paging/lru-lookahead', { k: 3, l: 2, pages: 4 }, '1'],
  ['paging/marking', { k: 3 }, '8/3'],
  ['paging/marking', { k: 3, pages: 4 }, '11/6'],
  ['paging/lru', { k: 3, pages: 3 }, '0'],
  ['reordering/greedy-lru', { k: 3, s: 1, r: 3 }, '5/4'],
  ['generalized/lru', { k: 2, kinds: '1:1,1:5' }, '6'],
  ['checkpoint/follow', { k: 2, m: 8 }, '10/3'],
])('%s %j has ratio %s', async (policy, params, ratio) => {
  const result = await judged(policy, params);
  expect(result).toMatchObject({ lower: ratio, upper: ratio, stopped: undefined });
  expect(result.potential === undefined).toBe(ratio === 'inf');
});

test.each([
  ['fifo', 'lru', { k: 4 }, '4'],
  ['lru', 'plru', { k: 4 }, '2'],
  ['plru', 'lru', { k: 4 }, 'inf'],
  ['lru', 'fifo', { k: 5, s: 3 }, '1'],
  ['marking', 'marking', { k: 2 }, '1'],
  ['lru-lookahead', 'lru-lookahead', { k: 3, l: 1 }, '1'],
  ['checkpoint/halfway', 'checkpoint/halfway', { k: 2, m: 6 }, '1'],
  ['checkpoint/halfway', 'checkpoint/halfway', { k: 1, m: 5, topology: 'anchored' }, '1'],
  ['generalized/lru', 'generalized/lru', { k: 3, kinds: '1:1,2:5' }, '1'],
])('%s versus %s %j has ratio %s', async (policy, versus, params, ratio) => {
  expect(await judged(policy, params, { versus })).toMatchObject({ lower: ratio, upper: ratio });
});

test.each([
  [{ bound: '2*k-1' }, 'proved'],
  [{ bound: 'sqrt(26)' }, 'proved'],
  [{ bound: 'sqrt(24)' }, 'refuted'],
  [{ atLeast: '5' }, 'proved'],
  [{ atLeast: '5+1/1000' }, 'refuted'],
  [{ bound: '6', atLeast: '6' }, 'refuted'],
  [{ bound: '4', additive: '1000' }, 'refuted'],
])('the claim %j about CLOCK at k=3 is %s', async (claim, verdict) => {
  expect((await judged('clock', { k: 3 }, claim)).verdict).toBe(verdict);
});

describe('a strict claim', () => {
  const [policy, params] = ['checkpoint/halfway', { k: 1, m: 16 }];

  test('holds with the least constant, and one sequence refutes anything less', async () => {
    const { upper = '', additive = '', subject } = await judged(policy, params);
    expect(new Fraction(additive).gt(0)).toBe(true);
    expect((await judged(policy, params, { bound: upper, additive })).verdict).toBe('proved');

    const { verdict, witness, entry } = await judged(policy, params, { bound: upper, additive: `${additive}-1/1000` });
    expect([verdict, witness?.cycle, entry?.kind]).toEqual(['refuted', [], 'witness']);
    const sequence = witness?.prefix ?? [];
    const allowed = new Fraction(upper).mul(subject.model.optimum(sequence, unlimited).upper);
    expect(onlineCost(subject, sequence, unlimited).sub(allowed).toFraction()).toBe(additive);
  });

  test('at a larger ratio needs a smaller constant, and has a certificate of its own', async () => {
    const exact = await judged(policy, params);
    const strict = await judged(policy, params, { bound: 'm', additive: '0' });
    expect(strict).toMatchObject({
      verdict: 'proved',
      upper: exact.upper,
      additive: exact.additive,
      leastAdditive: '0',
    });
    expect(strict.entry).toMatchObject({ lower: exact.lower, upper: '16', additive: '0' });
  });
});

test('finds a policy out that misbehaves only when the lookahead is short', async () => {
  const panics = definePolicy({
    problem: 'paging',
    name: 'panics',
    init: () => ({ recency: new RecencyList() }),
    serve({ recency }, page, cache, { l }) {
      while (cache.lookahead.length < l && recency.size > 0) cache.evict(recency.takeOldest());
      serveLru(recency, page, cache);
    },
  });
  const { lower, witness } = await judged(panics, { k: 3, l: 2 });
  expect(lower).toBe('inf');
  expect(new Set([...(witness?.cycle ?? []), ...(witness?.suffix ?? [])]).size).toBeLessThanOrEqual(2);
});

test('a policy with endless states and no trap gets a bracket, and proves nothing', async () => {
  const counts = definePolicy({
    problem: 'paging',
    name: 'counts',
    init: () => ({ recency: new RecencyList(), hits: 0 }),
    serve(state, page, cache) {
      if (cache.has(page)) state.hits++;
      serveLru(state.recency, page, cache);
    },
  });
  const result = await judged(counts, { k: 2 }, { bound: 'k', budget: interruptedAfter(1000) });
  expect(result).toMatchObject({ verdict: 'inconclusive', lower: '2', upper: undefined, stopped: 'interrupted' });
  expect((await judged(counts, { k: 2 }, { bound: '3/2', budget: interruptedAfter(1000) })).verdict).toBe('refuted');
});

test('a limit at any moment gives a true bracket, and no proof without the checker', async () => {
  for (const checks of [0, 1, 5, 20, 40, 60, 80, 120, 200]) {
    const result = await judged('clock', { k: 2 }, { bound: '3', budget: interruptedAfter(checks) });
    expect(new Fraction(result.lower ?? '').lte(3) && new Fraction(result.upper ?? 3).gte(3)).toBe(true);
    expect([result.verdict, result.stopped]).toEqual(
      result.potential ? ['proved', undefined] : ['inconclusive', 'interrupted'],
    );
  }
});

test('RANDOM is at most k against the adaptive adversary, and lassos come close', async () => {
  const result = await judged('random', { k: 2 }, { bound: 'k', atLeast: 'k-1/100' });
  expect(result).toMatchObject({ verdict: 'proved', upper: '2', adaptive: true });
  expect(new Fraction(result.lower ?? '').lt(2)).toBe(true);
});

test("Albers's Theorem 11 is proved at k=3, l=1", async () => {
  expect((await judged('random-blocked', { k: 3, l: 1 }, { bound: 'k-l+1' })).verdict).toBe('proved');
});

test('patience cuts the search short only if the verdict is in', async () => {
  const cut = await judged('marking', { k: 3 }, { bound: 'k', patience: 30 });
  expect(cut).toMatchObject({ verdict: 'proved', upper: '3', adaptive: true, stopped: undefined });
  const full = await judged('marking', { k: 3 }, { bound: '8/3', patience: 30 });
  expect(full).toMatchObject({ verdict: 'proved', upper: '8/3', adaptive: false });
});

test('a normalise that changes what the policy does is refused', async () => {
  const forgets = definePolicy({
    problem: 'paging',
    name: 'forgets',
    init: () => ({ recency: new RecencyList() }),
    serve: ({ recency }, page, cache) => serveLru(recency, page, cache),
    normalise({ recency }) {
      if (recency.oldest) recency.touch(recency.oldest);
    },
  });
  await expect(judged(forgets, { k: 3 })).rejects.toThrow('pays differently with its normalise');
});

test('an illegal move comes with a sequence that shows it', async () => {
  const slips = definePolicy({
    problem: 'paging',
    name: 'slips',
    init: () => ({ recency: new RecencyList(), streak: 0 }),
    serve(state, page, cache) {
      state.streak = cache.has(page) && page === state.recency.oldest && cache.full ? state.streak + 1 : 0;
      if (state.streak === 4) cache.load(page);
      serveLru(state.recency, page, cache);
    },
  });
  const fault = await judged(slips, { k: 2 }).catch((thrown) => thrown);
  expect(fault.message).toContain('already cached');
  const { subject } = await judged('lru', { k: 2 });
  const again = { ...subject, referee: subject.model.referee(slips, subject.params) };
  expect(() => onlineCost(again, fault.sequence, unlimited)).toThrow('already cached');
});
