import { definePolicy, type Page } from 'worstcase';

// A paging policy. As it stands it is LRU: change serve, and `ratio` or `hunt` will tell you its worst case.
export default definePolicy({
  problem: 'paging',
  name: 'mine',

  // All that the policy remembers, as plain data. Keep nothing in variables outside it.
  init: () => ({ order: [] as Page[] }),

  // Called for each request. It must return with the page in the cache, and pays 1 for each load.
  // Pages can only be compared with ===. For a random choice, use cache.pick(list).
  serve({ order }, page, cache) {
    if (cache.has(page)) order.splice(order.indexOf(page), 1);
    else {
      if (cache.full) {
        const [oldest] = order.splice(0, 1);
        cache.evict(oldest);
      }
      cache.load(page);
    }
    order.push(page);
  },
});
