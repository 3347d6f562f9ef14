import type { Budget } from '../../kernel/budget.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Optimum } from '../../kernel/model.js';
import { safeInteger } from '../../kernel/ratio.js';
import { LayeredProgram } from '../cache/layered/layered-program.js';
import { layeredSolver, type OfflineSolver, unlessLimited } from '../cache/layered/solver.js';
import { WorkLimit } from '../cache/layered/work-limit.js';
import { metricProblem } from './metric-problem.js';
import { type Distance, pathLength } from './paths/path.js';

/** A window at which the exact program is quick on any metric. */
const EASY_WINDOW = 5;

/** The optimum of a server in a metric. */
export function offlineServer(window: number, distance: Distance<number>, start: number): OfflineSolver {
  // A narrower window gives an upper bound. Serving only every `stride`th request, with a window that is narrower
  // by the same factor, gives a lower bound.
  const boundsAt = (narrow: number, sequence: Sequence, budget: Budget): Optimum => {
    const stride = Math.ceil(window / narrow);
    const requests = Array.from(sequence);
    const sample = requests.filter((_, time) => time % stride === 0);
    const solve = (width: number, part: number[]): number => {
      if (width === 1) return safeInteger(pathLength(start, part, distance));
      return new LayeredProgram(metricProblem(width, distance, start), new WorkLimit(budget)).solve(part).cost;
    };
    return { lower: solve(Math.ceil(window / stride), sample), upper: solve(narrow, requests) };
  };
  const bracket = (sequence: Sequence, budget: Budget): Optimum => {
    const rough = boundsAt(1, sequence, budget);
    if (window <= EASY_WINDOW) return rough;
    const finer = unlessLimited(() => boundsAt(EASY_WINDOW, sequence, budget.part(budget.secondsLeft / 2))) ?? rough;
    return { lower: Math.max(rough.lower, finer.lower), upper: finer.upper };
  };
  return layeredSolver(metricProblem(window, distance, start), bracket);
}
