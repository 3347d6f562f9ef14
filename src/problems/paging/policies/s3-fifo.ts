import { z } from 'zod';
import { RecencyList } from '../../../common/collections/recency-list.js';
import type { Cache } from '../../cache/cache.js';
import { definePolicy } from '../../define-policy.js';
import { forgetPage, type PageMap } from '../../forget-page.js';
import { share, shareOf } from './shares.js';

const MOST_HITS = 3;
const HITS_TO_STAY = 2;

interface Queues {
  readonly small: RecencyList;
  readonly main: RecencyList;
  readonly ghosts: RecencyList;
  readonly hits: PageMap<number>;
}

// Yang, Zhang, Qiu, Yue and Rashmi, "FIFO queues are all you need for cache eviction".
// A remembered page is loaded into the main queue, and any other into the small one. Room comes from the main queue
// when that is over its share or the small one is empty.
export const s3Fifo = definePolicy({
  problem: 'paging',
  name: 's3-fifo',
  summary:
    'a small FIFO filters new pages, a main FIFO reinserts those that were hit, and a ghost FIFO remembers evictions',
  params: {
    small_share: share.optional().describe('the share of k for the small FIFO, at least one page; 0.1 by default'),
    ghost_share: z
      .number()
      .min(0)
      .optional()
      .describe('the length of the ghost FIFO as a multiple of k; 0.9 by default'),
  },
  init: (): Queues => ({
    small: new RecencyList(),
    main: new RecencyList(),
    ghosts: new RecencyList(),
    hits: new Map(),
  }),
  serve(queues, page, cache, { k, small_share = 0.1, ghost_share = 0.9 }) {
    const { small, main, ghosts, hits } = queues;
    if (cache.has(page)) {
      const count = hits.get(page) ?? 0;
      if (count < MOST_HITS) hits.set(page, count + 1);
      return;
    }
    const cameBack = ghosts.delete(page);
    const mainShare = k - Math.max(1, shareOf(small_share, k));
    while (cache.full) {
      if (main.size > mainShare || small.size === 0) evictFromMain(queues, cache);
      else evictFromSmall(queues, cache);
    }
    if (ghosts.size > shareOf(ghost_share, k)) ghosts.takeOldest();
    cache.load(page);
    (cameBack ? main : small).touch(page);
  },
  // The order of the map is never read.
  normalise({ small, main, hits }) {
    const counted = [...small, ...main].map((page) => ({ page, count: hits.get(page) ?? 0 }));
    hits.clear();
    for (const { page, count } of counted) hits.set(page, count);
  },
});

/** A page with hits gives one up and goes round again. */
function evictFromMain({ main, hits }: Queues, cache: Cache): void {
  while (cache.full) {
    const oldest = main.takeOldest();
    const count = hits.get(oldest) ?? 0;
    if (count > 0) {
      hits.set(oldest, count - 1);
      main.touch(oldest);
    } else {
      forgetPage(hits, oldest, cache.capacity);
      cache.evict(oldest);
    }
  }
}

/** Pages with enough hits move to the main queue with none. The first other page is evicted and remembered. */
function evictFromSmall({ small, main, ghosts, hits }: Queues, cache: Cache): void {
  while (cache.full && small.size > 0) {
    const oldest = small.takeOldest();
    const stays = (hits.get(oldest) ?? 0) >= HITS_TO_STAY;
    forgetPage(hits, oldest, cache.capacity);
    if (!stays) cache.evict(oldest);
    (stays ? main : ghosts).touch(oldest);
  }
}
