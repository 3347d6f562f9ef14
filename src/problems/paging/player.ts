import type { PageSource } from '../../kernel/page.js';
import type { Player } from '../../kernel/problem.js';
import { CacheRules } from '../cache/cache-rules.js';
import { type Queued, queuedRules } from '../cache/queued-rules.js';
import type { PagingParams } from './contract.js';

const QUEUE_SLACK = 4;

/** The player sees the literal queue, as in the paper. That queue has no bound, so the adversary is given one. */
export function pagingPlayer({ k, l }: PagingParams, page: PageSource): Player {
  const rules = new CacheRules(k, 1, page);
  if (l === 0) return { rules };

  const showsEnough = (queue: readonly number[]): boolean => new Set(queue).size > l;
  const longest = l + QUEUE_SLACK;
  return {
    rules: queuedRules(rules, showsEnough),
    restriction: {
      description: `no page twice in a row, and at most ${longest} requests in the lookahead`,
      allows({ queue }: Queued<unknown>, request) {
        const extended = [...queue, request];
        const stillToShow = Math.max(0, l + 1 - new Set(extended).size);
        return request !== queue.at(-1) && extended.length + stillToShow <= longest;
      },
    },
  };
}
