import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';

// Johnson and Shasha, "2Q: a low overhead high performance buffer management replacement algorithm".
export const twoQueue = definePolicy({
  problem: 'paging',
  name: '2q',
  summary: 'an entry FIFO, a ghost list, and a main LRU for pages that come back',
  requires: ({ k }) => (k >= 2 ? undefined : 'k to be at least 2'),
  init: () => ({ entry: new RecencyList(), main: new RecencyList(), ghosts: new RecencyList() }),
  serve({ entry, main, ghosts }, page, cache, { k }) {
    if (main.has(page)) main.touch(page);
    if (cache.has(page)) return;

    const cameBack = ghosts.delete(page);
    if (cache.full && entry.size > Math.max(1, Math.floor(k / 4))) {
      const victim = entry.takeOldest();
      cache.evict(victim);
      ghosts.touch(victim);
      if (ghosts.size > Math.max(1, Math.floor(k / 2))) ghosts.takeOldest();
    }
    if (cache.full) cache.evict(main.takeOldest());
    cache.load(page);
    (cameBack ? main : entry).touch(page);
  },
});
