import type Fraction from 'fraction.js';
import type { Budget } from './budget.js';
import { EliminatedChain, type WorkCounter } from './eliminated-chain.js';
import { ONE, ZERO } from './ratio.js';

export interface ChainState {
  /** The expected cost of the step that leaves it. */
  readonly cost: Fraction;
  /** Probabilities by the index of the next state. They sum to 1. */
  readonly next: ReadonlyMap<number, Fraction>;
}

/** The exact long-run expected cost per step from each state of a finite Markov chain, periodic or reducible too. */
export function longRunCosts(chain: readonly ChainState[], budget: Budget): Fraction[] {
  return ratesOf(chain, () => budget.check());
}

/** The same, for a caller that counts the work. */
export function ratesOf(chain: readonly ChainState[], meter: WorkCounter): Fraction[] {
  const columns = [chain.map(() => ZERO), chain.map(({ cost }) => cost), chain.map(() => ONE)];
  const eliminated = new EliminatedChain(chain, columns, meter);
  // A class's rate is the cost of a round trip from its anchor over that trip's length.
  return eliminated.solve((_, [, cost, steps]) => cost.div(steps));
}

/** Solves rate + bias = cost + the expected next bias. Each closed class leaves one constant free: its anchor's. */
export function biasesOf(
  chain: readonly ChainState[],
  rates: readonly Fraction[],
  atAnchor: (state: number) => Fraction,
  meter: WorkCounter,
): Fraction[] {
  return new EliminatedChain(chain, [chain.map(({ cost }, state) => cost.sub(rates[state]))], meter).solve(atAnchor);
}
