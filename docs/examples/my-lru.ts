import { definePolicy, RecencyList } from 'worstcase';

export default definePolicy({
  problem: 'paging',
  name: 'my-lru',
  init: () => ({ recency: new RecencyList() }),
  serve({ recency }, page, cache) {
    if (!cache.has(page)) {
      if (cache.full) cache.evict(recency.takeOldest());
      cache.load(page);
    }
    recency.touch(page);
  },
});
