import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { WorkCounter } from '../../kernel/replay/markov-chain.js';
import { bracketRate, type Rate } from './bracket.js';
import { type Solution, solveExactly } from './policy-iteration.js';
import type { Picks, Process } from './process.js';
import { ValueIteration } from './value-iteration.js';

const FIRST_SWEEPS = 64;
/** In events and options visited. */
const WORK_FOR_A_GUESS = 5e6;
const WORK_FOR_A_BRACKET = 1e9;
const WORK_FOR_A_CHECK = 5e5;
const WORK_FOR_THE_LAST_CHECK = 2e7;
const MOST_SWEEPS = 200_000;
const MOST_EXACT_SWEEPS = 1000;
const NARROW = 1e-9;
/** Roughly in multiplications of small whole numbers. */
const WORK_FOR_EXACTNESS = 4e7;

/** The exact solution, however long it takes. */
export function solveProcess(process: Process, budget: Budget): Solution {
  return solveExactly(process, guess(process, budget).picks, () => budget.check());
}

/** The exact solution from a first guess. Throws `LimitReached` if its fractions take too much work. */
export function solveBriefly(process: Process, picks: Picks, budget: Budget): Solution {
  return solveExactly(process, picks, metered(WORK_FOR_EXACTNESS, budget));
}

/**
 * The least long-run cost per step from the start: exact within `work`, and otherwise between true bounds.
 *
 * Damped value iteration in floating point gives a first policy, and whole-number arithmetic turns its rounded values
 * into true bounds. Policy iteration in fractions then solves the optimality equations.
 */
export function longRunRate(process: Process, budget: Budget, work = WORK_FOR_EXACTNESS): Rate {
  const iteration = guess(process, budget);
  const bracketed = (effort: number): Rate => {
    const { values, picks, size } = iteration;
    const sweeps = Math.min(MOST_EXACT_SWEEPS, Math.floor(effort / size));
    return bracketRate(process, values, picks, sweeps, budget);
  };
  let rate = bracketed(WORK_FOR_A_CHECK);
  try {
    while (!isNarrow(rate) && iteration.sweeps < Math.min(MOST_SWEEPS, WORK_FOR_A_BRACKET / iteration.size)) {
      iteration.run(iteration.sweeps, budget);
      rate = bracketed(WORK_FOR_A_CHECK);
    }
    if (!isNarrow(rate)) rate = bracketed(WORK_FOR_THE_LAST_CHECK);
    const { rates, picks } = solveExactly(process, rate.picks, metered(work, budget));
    return { lower: rates[0], upper: rates[0], picks };
  } catch (thrown) {
    if (thrown instanceof LimitReached) return { ...rate, stopped: thrown.message };
    throw thrown;
  }
}

function guess(process: Process, budget: Budget): ValueIteration {
  const iteration = new ValueIteration(process);
  const affordable = Math.ceil(WORK_FOR_A_GUESS / iteration.size);
  iteration.run(Math.min(4 * FIRST_SWEEPS, Math.max(FIRST_SWEEPS, affordable)), budget);
  return iteration;
}

function isNarrow({ lower, upper }: Rate): boolean {
  return upper.sub(lower).valueOf() <= NARROW * Math.max(1, upper.abs().valueOf());
}

/** Counts work in place of time, so that every machine gives the same kind of answer. */
function metered(allowed: number, budget: Budget): WorkCounter {
  let work = 0;
  return (entries, size) => {
    const words = 1 + size.toString(16).length / 16;
    // Each operation also takes a gcd, which is quadratic with a large constant.
    work += entries * (6 + words + words ** 2 / 32) + 20 * words + words ** 2 / 2;
    if (work > allowed) throw new LimitReached('size', 'the exact rate is too long a fraction to compute');
    budget.check();
  };
}
