import type { Budget } from '../../../kernel/budget.js';
import { safeInteger } from '../../../kernel/ratio.js';
import { LatestFirst } from '../latest-first.js';
import type { AnnotatedSequence } from '../next-uses.js';

const ABSENT = 0;
const WAITING = 1;
const CACHED = 2;

/**
 * The cost of LFD, which evicts the pages that are needed last until the request fits. It serves each request
 * as late as the window allows. If `keeps` is false for a request's time, its page leaves once it is served.
 */
export function evictFarthest(
  { sequence, nextUse, sizes, costs }: AnnotatedSequence,
  capacity: number,
  window: number,
  budget: Budget,
  keeps?: (time: number) => boolean,
): number {
  const { length } = sequence;
  const status = new Uint8Array(sizes.length);
  const latest = new Uint32Array(sizes.length);
  const startsWait = new Uint8Array(length);
  const uses = new LatestFirst(length);
  let used = 0;
  let total = 0;

  const keepOrDrop = (page: number): void => {
    const time = latest[page];
    const stays = nextUse[time] < length && (keeps?.(time) ?? true);
    status[page] = stays ? CACHED : ABSENT;
    if (stays) uses.add(nextUse[time]);
    else used -= sizes[page];
  };
  const load = (page: number): void => {
    total += costs[page];
    status[page] = ABSENT;
    if (sizes[page] > capacity) return;
    used += sizes[page];
    while (used > capacity) {
      const victim = sequence[uses.takeLast()];
      status[victim] = ABSENT;
      used -= sizes[victim];
    }
    keepOrDrop(page);
  };

  for (let time = 0; time < length + window - 1; time++) {
    budget.tick();
    if (time < length) {
      const page = sequence[time];
      latest[page] = time;
      if (status[page] === CACHED) keepOrDrop(page);
      else if (status[page] === ABSENT) {
        status[page] = WAITING;
        startsWait[time] = 1;
      }
    }
    const due = time - window + 1;
    if (due >= 0 && startsWait[due]) load(sequence[due]);
  }
  return safeInteger(total);
}
