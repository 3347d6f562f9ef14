import { definePolicy } from '../../define-policy.js';

// Raghavan and Snir, "Memory versus randomization in on-line algorithms".
export const random = definePolicy({
  problem: 'paging',
  name: 'random',
  summary: 'evicts a page uniformly at random',
  init: () => ({}),
  serve(_state, page, cache) {
    if (cache.has(page)) return;
    if (cache.full) cache.evict(cache.pick(cache));
    cache.load(page);
  },
});
