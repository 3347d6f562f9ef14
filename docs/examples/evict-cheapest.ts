import { definePolicy, RecencyList } from 'worstcase';

// Evict the page that is cheapest to load again, and among equals the least recently used.
export default definePolicy({
  problem: 'generalized',
  name: 'evict-cheapest',
  init: () => ({ recency: new RecencyList() }),
  serve({ recency }, page, cache) {
    if (!cache.has(page)) {
      while (!cache.fits(page)) {
        const least = Math.min(...[...recency].map(({ cost }) => cost));
        cache.evict(recency.takeOldest(({ cost }) => cost === least));
      }
      cache.load(page);
    }
    recency.touch(page);
  },
});
