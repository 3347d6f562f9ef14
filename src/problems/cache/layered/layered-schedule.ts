import type { Schedule, Sequence } from '../../../kernel/problem.js';
import type { Move } from '../../../kernel/rules.js';
import { ascending, type CacheConfig, unservedOf, withArrival } from '../cache-config.js';
import type { EvictionProblem } from './eviction-problem.js';
import type { LayeredProblem } from './layer.js';
import { lastUses, layeredProgram } from './layered-program.js';
import type { WorkLimit } from './work-limit.js';

/** An optimal schedule. If the side `forgets`, pages leave it earlier than its rules allow. */
export function layeredSchedule(
  problem: LayeredProblem,
  sequence: Sequence,
  workLimit: WorkLimit,
): Schedule<CacheConfig> {
  const { cost, last } = layeredProgram({ problem, workLimit, keepsOrigins: true }, sequence);
  const moves: Move<CacheConfig>[] = [];
  for (let entry = last; entry.origin !== undefined; entry = entry.origin) {
    moves.push({ config: entry.encoding.decode(entry.bits), cost: entry.cost - entry.origin.cost });
  }
  return { moves: moves.reverse(), cost };
}

/** An optimal schedule under the side's rules, in which a forgotten page stays until its room is needed. */
export function evictionSchedule(
  problem: EvictionProblem,
  sequence: Sequence,
  workLimit: WorkLimit,
): Schedule<CacheConfig> {
  const { moves, cost } = layeredSchedule(problem, sequence, workLimit);
  const lastUse = lastUses(sequence);
  const sizeOf = (page: number): number => problem.page(page).size;
  let before = problem.rules.start;
  const legalMoves = moves.map(({ config, cost: paid }, time) => {
    const loaded = unservedOf(withArrival(before, sequence[time])).filter((page) => !config.waiting.includes(page));
    const needed = Math.max(0, ...loaded.map(sizeOf).filter((size) => size <= problem.capacity));
    const staying = config.cached.filter((page) => page !== loaded[0]);
    const idle = before.cached.filter((page) => lastUse[page] <= time && !config.cached.includes(page));
    let room = [...staying, ...idle].reduce((left, page) => left - sizeOf(page), problem.capacity);
    while (room < needed) room += sizeOf(idle.pop() as number);
    before = { cached: ascending([...config.cached, ...idle]), waiting: config.waiting };
    return { config: before, cost: paid };
  });
  return { moves: legalMoves, cost };
}
