import { definePolicy } from '../../define-policy.js';

// Karlin, Manasse, Rudolph and Sleator, "Competitive snoopy caching".
export const fwf = definePolicy({
  problem: 'paging',
  name: 'fwf',
  summary: 'flush when full: a fault empties a full cache',
  init: () => ({}),
  serve(_state, page, cache) {
    if (cache.has(page)) return;
    if (cache.full) cache.flush();
    cache.load(page);
  },
});
