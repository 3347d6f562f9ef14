import { z } from 'zod';
import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';
import { requireTwoPages, share, shareOf } from './shares.js';

// Johnson and Shasha, "2Q: a low overhead high performance buffer management replacement algorithm".
// New pages join the entry FIFO, where hits change nothing. Only its victims are remembered, and only a remembered page
// enters the main list. That page leaves the ghost list before room is made, so making room cannot push it out.
export const twoQueue = definePolicy({
  problem: 'paging',
  name: '2q',
  summary: '2Q: new pages enter a FIFO, and those that return soon after eviction join a main LRU list; needs k >= 2',
  params: {
    in_share: share.optional().describe('the share of k for the entry FIFO, at least one page; 1/4 by default'),
    out_share: z
      .number()
      .min(0)
      .optional()
      .describe('the length of the ghost FIFO as a multiple of k, at least one page; 1/2 by default'),
  },
  requires: requireTwoPages,
  init: () => ({ entry: new RecencyList(), main: new RecencyList(), ghosts: new RecencyList() }),
  serve({ entry, main, ghosts }, page, cache, { k, in_share = 1 / 4, out_share = 1 / 2 }) {
    if (main.has(page)) main.touch(page);
    if (cache.has(page)) return;

    const cameBack = ghosts.delete(page);
    if (cache.full && entry.size > Math.max(1, shareOf(in_share, k))) {
      const victim = entry.takeOldest();
      cache.evict(victim);
      ghosts.touch(victim);
      if (ghosts.size > Math.max(1, shareOf(out_share, k))) ghosts.takeOldest();
    }
    if (cache.full) cache.evict(main.takeOldest());
    cache.load(page);
    (cameBack ? main : entry).touch(page);
  },
});
