import type { Budget } from '../../kernel/budget.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Schedule } from '../../kernel/model.js';
import type { Page } from '../../kernel/page.js';
import { safeInteger } from '../../kernel/ratio.js';
import { belady, beladySchedule } from '../paging/belady.js';
import { quickBracket } from './bounds/bracket.js';
import { ascending, type CacheConfig, servedBetween } from './cache-config.js';
import type { EvictionProblem } from './layered/eviction-problem.js';
import { fullAllowance, layeredSchedule, layeredSolver, type OfflineSolver } from './layered/solver.js';
import { lastUses } from './next-uses.js';

/** The optimum of a cache that pays for its loads. `allowance` is the work to spend before settling for bounds. */
export function offlineCache(problem: EvictionProblem, allowance = fullAllowance): OfflineSolver {
  const general = layeredSolver(problem, (sequence, budget) => quickBracket(problem, sequence, budget), allowance);
  return {
    ...general,
    optimum(sequence, budget) {
      const page = pageOfPlainPaging(problem, sequence);
      if (page === undefined) return general.optimum(sequence, budget);
      const cost = safeInteger(page.cost * belady(sequence, Math.floor(problem.capacity / page.size), budget));
      return { lower: cost, upper: cost };
    },
    schedule(sequence, budget) {
      const page = pageOfPlainPaging(problem, sequence);
      if (page === undefined) return evictionSchedule(problem, sequence, budget);
      const faults = beladySchedule(sequence, Math.floor(problem.capacity / page.size), budget);
      const moves = faults.moves.map(({ config, cost }) => ({ config, cost: cost * page.cost }));
      return { moves, cost: safeInteger(faults.cost * page.cost) };
    },
  };
}

/** Any of the requested pages, if they are all alike and are served in order, so that Belady's rule is optimal. */
function pageOfPlainPaging({ window, capacity, page }: EvictionProblem, sequence: Sequence): Page | undefined {
  if (window > 1 || sequence.length === 0) return undefined;
  const first = page(sequence[0]);
  for (let time = 1; time < sequence.length; time++) {
    const { size, cost } = page(sequence[time]);
    if (size !== first.size || cost !== first.cost) return undefined;
  }
  return first.size > 0 && first.size <= capacity ? first : undefined;
}

/** An optimal schedule that obeys the rules: a dead page stays in the cache until its room is needed. */
function evictionSchedule(problem: EvictionProblem, sequence: Sequence, budget: Budget): Schedule<CacheConfig> {
  const { moves, cost } = layeredSchedule(problem, sequence, budget);
  const lastUse = lastUses(sequence);
  const sizeOf = (page: number): number => problem.page(page).size;
  let before = problem.rules.start;
  const legalMoves = moves.map(({ config, cost: paid }, time) => {
    const loaded = servedBetween(before, sequence[time], config);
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
