import type { Budget } from '../../kernel/budget.js';
import type { Page } from '../../kernel/page.js';
import type { Model, Optimum, Schedule, Sequence } from '../../kernel/problem.js';
import { safeInteger } from '../../kernel/ratio.js';
import { belady, beladySchedule } from '../paging/belady.js';
import { quickBracket } from './bounds/bracket.js';
import { exactOrBracket, fullWorkLimit } from './exact-or-bracket.js';
import type { EvictionProblem } from './layered/eviction-problem.js';
import { evictionSchedule } from './layered/layered-schedule.js';
import { packedWorkFunction } from './layered/work-function.js';

export type OfflineSolver = Pick<Model, 'offline' | 'workFunction' | 'optimum' | 'schedule'>;

/** The optimum of a cache that pays for its loads. `effort` says how hard to try before settling for a bracket. */
export function offlineCache(problem: EvictionProblem, workLimit = fullWorkLimit): OfflineSolver {
  const optimum = (sequence: Sequence, budget: Budget): Optimum => {
    const page = pageOfPlainPaging(problem, sequence);
    if (page !== undefined) {
      const cost = safeInteger(page.cost * belady(sequence, Math.floor(problem.capacity / page.size), budget));
      return { lower: cost, upper: cost };
    }
    const bracket = (): Optimum => quickBracket(problem, sequence, budget);
    return exactOrBracket(problem, sequence, budget, bracket, workLimit(sequence, budget));
  };
  const schedule = (sequence: Sequence, budget: Budget): Schedule => {
    const page = pageOfPlainPaging(problem, sequence);
    if (page === undefined) return evictionSchedule(problem, sequence, fullWorkLimit(sequence, budget));
    const faults = beladySchedule(sequence, Math.floor(problem.capacity / page.size), budget);
    const moves = faults.moves.map(({ config, cost }) => ({ config, cost: cost * page.cost }));
    return { moves, cost: safeInteger(faults.cost * page.cost) };
  };
  return { offline: problem.rules, workFunction: packedWorkFunction(problem), optimum, schedule };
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
