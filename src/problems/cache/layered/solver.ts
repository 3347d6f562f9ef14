import { unlessLimit } from '../../../common/unless-limit.js';
import type { Budget } from '../../../kernel/budget.js';
import type { Sequence } from '../../../kernel/lasso.js';
import type { Model, Optimum, Schedule } from '../../../kernel/model.js';
import type { Move } from '../../../kernel/rules.js';
import type { CacheConfig } from '../cache-config.js';
import type { LayeredProblem } from './layer.js';
import { LayeredProgram } from './layered-program.js';
import { packedWorkFunction } from './work-function.js';
import { WorkLimit } from './work-limit.js';

// Allowances of work, in the units of `WorkLimit`.
const FIRST_ATTEMPT = 2_000_000;
const WITHOUT_TIME_LIMIT = 300_000_000;
const MORE_PER_REQUEST = 2000;

export type OfflineSolver = Pick<Model, 'offline' | 'workFunction' | 'optimum' | 'schedule'>;

/** How much work the exact program may do. If the user set a time limit, that alone stops it. */
export function fullAllowance(sequence: Sequence, budget: Budget): number {
  return Number.isFinite(budget.secondsLeft) ? Infinity : WITHOUT_TIME_LIMIT + MORE_PER_REQUEST * sequence.length;
}

/**
 * Its optimum is exact if `allowance` is enough work for that, and otherwise the bounds that `bracket` gives. Those are
 * computed between a short attempt and the long one, so that they are at hand when time or memory runs out.
 */
export function layeredSolver(
  problem: LayeredProblem,
  bracket: Model['optimum'],
  allowance = fullAllowance,
): OfflineSolver {
  const exactWithin = (sequence: Sequence, budget: Budget, work: number): Optimum | undefined => {
    const solved = unlessLimited(() => new LayeredProgram(problem, new WorkLimit(budget, work)).solve(sequence));
    return solved && { lower: solved.cost, upper: solved.cost, breadth: solved.breadth };
  };
  return {
    offline: problem.rules,
    workFunction: packedWorkFunction(problem),
    optimum(sequence, budget) {
      const quick = exactWithin(sequence, budget.part(budget.secondsLeft / 4), FIRST_ATTEMPT);
      if (quick !== undefined) return quick;
      const bounds = bracket(sequence, budget);
      if (bounds.lower === bounds.upper) return bounds;
      return exactWithin(sequence, budget, allowance(sequence, budget)) ?? bounds;
    },
    schedule: (sequence, budget) => layeredSchedule(problem, sequence, budget),
  };
}

/** An optimal schedule. If the problem `dropsDeadPages`, those leave the cache earlier than its rules allow. */
export function layeredSchedule(
  problem: LayeredProblem,
  sequence: Sequence,
  budget: Budget,
  allowance = fullAllowance(sequence, budget),
): Schedule<CacheConfig> {
  const program = new LayeredProgram(problem, new WorkLimit(budget, allowance), { keepsOrigins: true });
  const { cost, last } = program.solve(sequence);
  const moves: Move<CacheConfig>[] = [];
  for (let entry = last; entry.origin !== undefined; entry = entry.origin) {
    moves.push({ config: entry.encoding.decode(entry.bits), cost: entry.cost - entry.origin.cost });
  }
  return { moves: moves.reverse(), cost };
}

/** As `unlessLimit`, but an interrupt is thrown on, so that it ends the whole computation. */
export function unlessLimited<Result>(work: () => Result): Result | undefined {
  return unlessLimit(work, ['time', 'memory', 'size']);
}
