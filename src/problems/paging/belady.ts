import TinyQueue from 'tinyqueue';
import type { Budget } from '../../kernel/budget.js';
import type { Schedule, Sequence } from '../../kernel/problem.js';
import type { Move } from '../../kernel/rules.js';
import type { CacheConfig } from '../cache/cache-rules.js';

const latestFirst = (left: number, right: number): number => right - left;

/** Belady's MIN in O(n log k): a fault evicts the page that is needed last. Returns the number of faults. */
export function belady(
  sequence: Sequence,
  capacity: number,
  budget: Budget,
  onFault?: (time: number, victim?: number) => void,
): number {
  const { length } = sequence;
  const nextUse = nextUses(sequence);
  const willHit = new Uint8Array(length);
  // Holds each cached page as its next use. A hit leaves a time in the past, which sinks and is swept out later.
  let uses = new TinyQueue<number>([], latestFirst);
  let faults = 0;
  for (let time = 0; time < length; time++) {
    if (!willHit[time]) {
      const victimUse = ++faults > capacity ? uses.pop() : undefined;
      if (victimUse !== undefined && victimUse < length) willHit[victimUse] = 0;
      onFault?.(time, victimUse === undefined ? undefined : sequence[victimUse % length]);
    }
    if (nextUse[time] < length) willHit[nextUse[time]] = 1;
    uses.push(nextUse[time]);
    if (uses.length > 2 * capacity + 64) {
      uses = new TinyQueue(
        uses.data.filter((use) => use > time),
        latestFirst,
      );
    }
    budget.tick();
  }
  return faults;
}

/** When each request's page is next requested. A last request at time t gets n + t. */
export function nextUses(sequence: Sequence): Uint32Array {
  const { length } = sequence;
  let highest = 0;
  for (let time = 0; time < length; time++) highest = Math.max(highest, sequence[time]);
  // A page's next use is never time 0, so 0 can mean none.
  const seenAt = new Uint32Array(highest + 1);
  const nextUse = new Uint32Array(length);
  for (let time = length - 1; time >= 0; time--) {
    nextUse[time] = seenAt[sequence[time]] || length + time;
    seenAt[sequence[time]] = time;
  }
  return nextUse;
}

export function beladySchedule(sequence: Sequence, capacity: number, budget: Budget): Schedule<CacheConfig> {
  const victims = new Map<number, number | undefined>();
  const cost = belady(sequence, capacity, budget, (time, victim) => victims.set(time, victim));
  const moves: Move<CacheConfig>[] = [];
  let config: CacheConfig = { cached: [], waiting: [] };
  for (let time = 0; time < sequence.length; time++) {
    if (victims.has(time)) {
      const cached = [...config.cached.filter((page) => page !== victims.get(time)), sequence[time]];
      config = { cached: cached.sort((left, right) => left - right), waiting: [] };
    }
    moves.push({ config, cost: victims.has(time) ? 1 : 0 });
    budget.tick();
  }
  return { moves, cost };
}
