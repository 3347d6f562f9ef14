import type { Budget } from '../../kernel/budget.js';
import type { Optimum, Sequence } from '../../kernel/problem.js';
import { safeInteger } from '../../kernel/ratio.js';
import { exactOrBracket, fullWorkLimit, unlessLimited } from '../cache/exact-or-bracket.js';
import { layeredProgram } from '../cache/layered/layered-program.js';
import { layeredSchedule } from '../cache/layered/layered-schedule.js';
import { packedWorkFunction } from '../cache/layered/work-function.js';
import { WorkLimit } from '../cache/layered/work-limit.js';
import type { OfflineSolver } from '../cache/offline-cache.js';
import { metricProblem } from './metric-problem.js';
import { type Distance, pathLength } from './paths/path.js';

/** A window at which the exact program is quick on any metric. */
const EASY_WINDOW = 5;

/** The optimum of a server in a metric. */
export function offlineServer(window: number, distance: Distance<number>, start: number): OfflineSolver {
  const problem = metricProblem(window, distance, start);

  // Above, a narrower window. Below, every nth request alone, with the window that their order still needs.
  const boundsAt = (narrow: number, sequence: Sequence, budget: Budget): Optimum => {
    const stride = Math.ceil(window / narrow);
    const requests = Array.from(sequence);
    const sample = requests.filter((_, time) => time % stride === 0);
    const solve = (width: number, part: number[]): number => {
      if (width === 1) return safeInteger(pathLength(start, part, distance));
      return layeredProgram({ problem: metricProblem(width, distance, start), workLimit: new WorkLimit(budget) }, part)
        .cost;
    };
    return { lower: solve(Math.ceil(window / stride), sample), upper: solve(narrow, requests) };
  };
  const bracket = (sequence: Sequence, budget: Budget): Optimum => {
    const rough = boundsAt(1, sequence, budget);
    if (window <= EASY_WINDOW) return rough;
    const finer = unlessLimited(() => boundsAt(EASY_WINDOW, sequence, budget.part(budget.secondsLeft / 2))) ?? rough;
    return { lower: Math.max(rough.lower, finer.lower), upper: finer.upper };
  };

  return {
    offline: problem.rules,
    workFunction: packedWorkFunction(problem),
    optimum: (sequence, budget) =>
      exactOrBracket(problem, sequence, budget, () => bracket(sequence, budget), fullWorkLimit(sequence, budget)),
    schedule: (sequence, budget) => layeredSchedule(problem, sequence, fullWorkLimit(sequence, budget)),
  };
}
