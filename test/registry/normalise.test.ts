import { expect, test } from 'vitest';
import { definePolicy, type Page, RecencyList, ratio, run } from 'worstcase';
import { builtInProblems } from '../../src/registry/problems.js';
import { compareLive, longTrials } from '../../src/registry/vet/normalise-trials.js';
import { subjectOf, unlimited } from '../support/subjects.js';

/** LRU until nine misses have each been followed by exactly two hits, and MRU from then on. */
const turning = (forgets: boolean) =>
  definePolicy({
    problem: 'paging',
    name: 'turning',
    init: () => ({ recency: new RecencyList(), matched: 0 }),
    serve(state, page, cache) {
      const isHit = cache.has(page);
      if (state.matched < 27) state.matched = isHit === state.matched % 3 > 0 ? state.matched + 1 : 0;
      if (!isHit && cache.full)
        cache.evict(state.matched < 27 ? state.recency.takeOldest() : state.recency.takeNewest());
      if (!isHit) cache.load(page);
      state.recency.touch(page);
    },
    normalise(state) {
      if (forgets) state.matched = 0;
    },
  });

test.each([0, 1])('with few states, a wrong normalise is refused and a right one is proved, at l = %i', async (l) => {
  const solve = (forgets: boolean) => ratio({ policy: turning(forgets), params: { k: 2, l } });
  await expect(solve(true)).rejects.toThrow('pays differently');
  const [{ normalised, assumes }] = await solve(false);
  expect({ normalised, assumes }).toEqual({ normalised: true });
});

/** LRU by timestamps, which turns into MRU when `turns` says so. Its normalise forgets the clock and the streak. */
const timed = (turns: (clock: number, streak: number) => boolean) =>
  definePolicy({
    problem: 'paging',
    name: 'timed',
    init: () => ({ clock: 0, streak: 0, used: new Map<Page, number>() }),
    serve(state, page, cache) {
      if (!cache.has(page) && cache.full) {
        const oldestFirst = [...state.used].sort((left, right) => left[1] - right[1]);
        const [victim] = oldestFirst[turns(state.clock, state.streak) ? oldestFirst.length - 1 : 0];
        cache.evict(victim);
        state.used.delete(victim);
      }
      state.streak = cache.has(page) ? state.streak + 1 : 0;
      if (!cache.has(page)) cache.load(page);
      state.used.set(page, ++state.clock);
    },
    normalise(state) {
      const oldestFirst = [...state.used].sort((left, right) => left[1] - right[1]);
      state.used = new Map(oldestFirst.map(([page], rank) => [page, rank + 1]));
      Object.assign(state, { clock: state.used.size, streak: 0 });
    },
  });

test.each<[string, Parameters<typeof timed>[0]]>([
  ['after a long run', (clock) => clock > Number('99000')],
  ['after a streak of just the length in its code', (_, streak) => streak === 2 ** 9],
])('with endless states, a normalise that is wrong %s is refused', async (_, turns) => {
  await expect(ratio({ policy: timed(turns), params: { k: 2 }, bound: 'k' })).rejects.toThrow('pays differently');
});

test('a lasso says whether it rests on normalise, and is played for long if it does', async () => {
  const lasso = { params: { k: 2 }, cycle: 'a b c', bound: '3/2' };
  expect(await run({ ...lasso, policy: timed(() => false) })).toMatchObject([
    { verdict: 'refuted', assumes: ['normalise'] },
  ]);
  const [{ verdict, assumes }] = await run({ ...lasso, policy: turning(false) });
  expect({ verdict, assumes }).toEqual({ verdict: 'refuted' });
  await expect(run({ ...lasso, policy: timed((clock) => clock > 50_000) })).rejects.toThrow('pays differently');
});

test('built-in policies are held to the same rule', async () => {
  const [{ normalised, assumes }] = await ratio({ policy: 'paging/lru-lookahead', params: { k: 3, l: 1 } });
  expect({ normalised, assumes }).toEqual({ normalised: true });
  expect(await ratio({ policy: 'paging/lfu', params: { k: 2 } })).toMatchObject([
    { ratio: 'inf', assumes: ['normalise'] },
  ]);
});

const NORMALISED = {
  'paging/lfu': { k: 4 },
  'paging/lru-lookahead': { k: 6, l: 4 },
  'paging/plru': { k: 8 },
  'paging/s3-fifo': { k: 4 },
  'generalized/landlord': { k: 4, sizes: '1,1,2,2,3', costs: '1,4,2,5,3' },
};

test('every built-in normalise passes the long trials, which a proof leaves out for them', async () => {
  const policies = (await builtInProblems()).flatMap(({ policies }) => policies);
  const names = policies.filter((policy) => 'normalise' in policy).map(({ problem, name }) => `${problem}/${name}`);
  expect(names.sort()).toEqual(Object.keys(NORMALISED).sort());
  for (const [name, params] of Object.entries(NORMALISED)) {
    const subject = await subjectOf(name, params);
    for (const lasso of longTrials(subject, [])) expect(() => compareLive(subject, lasso, 1, unlimited)).not.toThrow();
  }
});
