import { expect, test } from 'vitest';
import { definePolicy, RecencyList } from 'worstcase';
import { vetNormalise } from '../../src/registry/vet/vet-normalise.js';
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

test.each([0, 1])("a user's normalise that is wrong only on a rare pattern is refused, at l = %i", async (l) => {
  const [wrong, right] = await Promise.all([true, false].map((forgets) => subjectOf(turning(forgets), { k: 2, l })));
  expect(() => vetNormalise({ subject: { ...wrong, fingerprint: 'mine' } }, unlimited)).toThrow('pays differently');
  expect(() => vetNormalise({ subject: { ...right, fingerprint: 'mine' } }, unlimited)).not.toThrow();
});
