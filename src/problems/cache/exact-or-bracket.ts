import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Optimum, Sequence } from '../../kernel/problem.js';
import type { LayeredProblem } from './layered/layer.js';
import { layeredProgram } from './layered/layered-program.js';
import { WorkLimit } from './layered/work-limit.js';

// Allowances of work, in the units of `Effort`.
const FIRST_ATTEMPT = 2_000_000;
const WITHOUT_TIME_LIMIT = 300_000_000;
const MORE_PER_REQUEST = 2000;

/** How much the exact program may do. With a time limit, that alone stops it. */
export function fullWorkLimit(sequence: Sequence, budget: Budget): WorkLimit {
  const timed = Number.isFinite(budget.secondsLeft);
  return new WorkLimit(budget, timed ? Infinity : WITHOUT_TIME_LIMIT + MORE_PER_REQUEST * sequence.length);
}

/**
 * The exact optimum if `effort` is enough for it, and otherwise the bracket. That is found before the long
 * attempt, so that it is at hand when time or memory runs out.
 */
export function exactOrBracket(
  problem: LayeredProblem,
  sequence: Sequence,
  budget: Budget,
  bracket: () => Optimum,
  workLimit: WorkLimit,
): Optimum {
  const quick = exactWithin(problem, sequence, new WorkLimit(budget.part(budget.secondsLeft / 4), FIRST_ATTEMPT));
  if (quick !== undefined) return quick;
  const bounds = bracket();
  if (bounds.lower === bounds.upper) return bounds;
  return exactWithin(problem, sequence, workLimit) ?? bounds;
}

function exactWithin(problem: LayeredProblem, sequence: Sequence, workLimit: WorkLimit): Optimum | undefined {
  return unlessLimited(() => {
    const { cost, breadth } = layeredProgram({ problem, workLimit }, sequence);
    return { lower: cost, upper: cost, breadth };
  });
}

/** Undefined if the work meets a limit other than an interrupt. */
export function unlessLimited<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof LimitReached && thrown.limit !== 'interrupt') return undefined;
    throw thrown;
  }
}
