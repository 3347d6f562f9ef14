import { z } from 'zod';
import { PageSet } from '../../../common/collections/page-set.js';
import { RecencyList } from '../../../common/collections/recency-list.js';
import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';
import { requireTwoPages, share, shareOf } from './shares.js';

interface Lists {
  /** The paper's S: the pages by last request, down to the least recent LIR page. */
  readonly stack: RecencyList;
  /** The paper's Q: the resident HIR pages. */
  readonly queue: RecencyList;
  /** The HIR pages of the stack that are not resident. */
  readonly ghosts: RecencyList;
  readonly lir: PageSet;
}

// Jiang and Zhang, "LIRS: an efficient low inter-reference recency set replacement policy", section 3.3.
// The first distinct pages become LIR, until only the places for HIR pages are left. After that, an HIR page becomes
// LIR if it is requested while in the stack, and the least recent LIR page joins the queue. An immediate repeat counts
// like any other request. The stack would grow without bound, so the oldest non-resident pages are forgotten.
export const lirs = definePolicy({
  problem: 'paging',
  name: 'lirs',
  summary: "Jiang and Zhang's LIRS: keeps the pages whose last two requests were closest together; needs k >= 2",
  params: {
    hir_share: share.default(0.01).describe('the share of k for resident HIR pages, which get at least one place'),
    nonresident: z
      .number()
      .min(0)
      .default(2)
      .describe('the most non-resident pages that it remembers, as a multiple of k'),
  },
  requires: requireTwoPages,
  init: (): Lists => ({
    stack: new RecencyList(),
    queue: new RecencyList(),
    ghosts: new RecencyList(),
    lir: new PageSet(),
  }),
  serve(lists, page, cache, { k, hir_share, nonresident }) {
    const { stack, queue, ghosts, lir } = lists;
    if (!cache.has(page)) {
      if (cache.full) {
        const victim = queue.takeOldest();
        cache.evict(victim);
        if (stack.has(victim)) ghosts.touch(victim);
      }
      cache.load(page);
      ghosts.delete(page);
    }

    const mostLir = k - Math.max(1, shareOf(hir_share, k));
    if (stack.has(page) || lir.size < mostLir) {
      lir.add(page);
      queue.delete(page);
    } else queue.touch(page);
    stack.touch(page);

    if (lir.size > mostLir) {
      const bottom = stack.takeOldest();
      lir.delete(bottom);
      queue.touch(bottom);
    }
    prune(lists);
    if (ghosts.size > shareOf(nonresident, k)) stack.delete(ghosts.takeOldest());
  },
});

/** Removes HIR pages from the bottom of the stack, until an LIR page is there. */
function prune({ stack, ghosts, lir }: Lists): void {
  while (!lir.has(stack.oldest as Page)) ghosts.delete(stack.takeOldest());
}
