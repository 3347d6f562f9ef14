import type { Budget } from '../../kernel/budget.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Schedule } from '../../kernel/model.js';
import type { Move } from '../../kernel/rules.js';
import { ascending, type CacheConfig } from '../cache/cache-config.js';
import { LatestFirst } from '../cache/latest-first.js';
import { nextUses } from '../cache/next-uses.js';

/**
 * Belady's MIN: a fault evicts the page that is needed last. With `bypass` that may be the requested page,
 * which is then not loaded. Returns the number of faults.
 */
export function belady(
  sequence: Sequence,
  capacity: number,
  budget: Budget,
  bypass = false,
  onFault?: (time: number, victim?: number) => void,
): number {
  const { length } = sequence;
  const nextUse = nextUses(sequence);
  // The cached pages' next uses.
  const uses = new LatestFirst(2 * length);
  let faults = 0;
  for (let time = 0; time < length; time++) {
    if (bypass) uses.add(nextUse[time]);
    if (!uses.has(time)) {
      const victimUse = ++faults > capacity ? uses.takeLast() : undefined;
      onFault?.(time, victimUse === undefined ? undefined : sequence[victimUse % length]);
    }
    if (!bypass) uses.add(nextUse[time]);
    budget.tick();
  }
  return faults;
}

export function beladySchedule(
  sequence: Sequence,
  capacity: number,
  budget: Budget,
  bypass = false,
): Schedule<CacheConfig> {
  const victims = new Map<number, number | undefined>();
  const cost = belady(sequence, capacity, budget, bypass, (time, victim) => victims.set(time, victim));
  const moves: Move<CacheConfig>[] = [];
  let config: CacheConfig = { cached: [], waiting: [] };
  for (let time = 0; time < sequence.length; time++) {
    if (victims.has(time)) {
      const cached = [...config.cached, sequence[time]].filter((page) => page !== victims.get(time));
      config = { cached: ascending(cached), waiting: [] };
    }
    moves.push({ config, cost: victims.has(time) ? 1 : 0 });
    budget.tick();
  }
  return { moves, cost };
}
