import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Optimum, Sequence } from '../../kernel/problem.js';
import { Effort } from './layered/effort.js';
import type { Side } from './layered/layer.js';
import { layeredProgram } from './layered/layered-program.js';

// Allowances of work, in the units of `Effort`.
const AT_A_GLANCE = 2_000_000;
const WITHOUT_TIME_LIMIT = 300_000_000;
const MORE_PER_REQUEST = 2000;

/** How much the exact program may do. With a time limit, that alone stops it. */
export function fullEffort(sequence: Sequence, budget: Budget): Effort {
  const timed = Number.isFinite(budget.secondsLeft);
  return new Effort(budget, timed ? Infinity : WITHOUT_TIME_LIMIT + MORE_PER_REQUEST * sequence.length);
}

/**
 * The exact optimum if `effort` is enough for it, and otherwise the bracket. That is found before the long
 * attempt, so that it is at hand when time or memory runs out.
 */
export function exactOrBracket(
  side: Side,
  sequence: Sequence,
  budget: Budget,
  bracket: () => Optimum,
  effort: Effort,
): Optimum {
  const quick = exactWithin(side, sequence, new Effort(budget.part(budget.secondsLeft / 4), AT_A_GLANCE));
  if (quick !== undefined) return quick;
  const bounds = bracket();
  if (bounds.lower === bounds.upper) return bounds;
  return exactWithin(side, sequence, effort) ?? bounds;
}

function exactWithin(side: Side, sequence: Sequence, effort: Effort): Optimum | undefined {
  return unlessLimited(() => {
    const { cost, breadth } = layeredProgram({ side, effort }, sequence);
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
