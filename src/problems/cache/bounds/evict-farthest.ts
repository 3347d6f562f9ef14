import TinyQueue from 'tinyqueue';
import type { Budget } from '../../../core/budget.js';
import type { Sequence } from '../../../core/problem.js';
import { safeInteger } from '../../../core/ratio.js';
import type { PageSource } from '../../../core/state/page.js';
import { nextUses } from '../../paging/belady.js';

/** The cost of LFD, which serves in order and evicts the pages that are needed last until the request fits. */
export function evictFarthest(sequence: Sequence, capacity: number, page: PageSource, budget: Budget): number {
  const { length } = sequence;
  const nextUse = nextUses(sequence);
  const willHit = new Uint8Array(length);
  // Holds each cached page as its next use. A hit leaves a time in the past, which sinks and is never taken.
  const uses = new TinyQueue<number>([], (left, right) => right - left);
  let used = 0;
  let total = 0;
  for (let time = 0; time < length; time++) {
    budget.tick();
    const { size, cost } = page(sequence[time]);
    if (willHit[time]) used -= size;
    else total += cost;
    if (size > capacity) continue;
    while (used + size > capacity) {
      const use = uses.pop() as number;
      willHit[use] = 0;
      used -= page(sequence[use]).size;
    }
    if (nextUse[time] >= length) continue;
    willHit[nextUse[time]] = 1;
    uses.push(nextUse[time]);
    used += size;
  }
  return safeInteger(total);
}
