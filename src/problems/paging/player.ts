import type { Player } from '../../kernel/model.js';
import type { CacheRules } from '../cache/cache-rules.js';
import { type Queued, queuedRules } from '../cache/queued-rules.js';

/** How many requests more than `l` the queue may hold. */
const QUEUE_SLACK = 4;

/** The player sees the queue of unserved requests, as in the paper. To keep the game finite, its length is capped. */
export function pagingPlayer(rules: CacheRules, l: number): Player {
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
