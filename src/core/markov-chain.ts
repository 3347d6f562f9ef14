import type Fraction from 'fraction.js';
import type { Budget } from './budget.js';
import { ChainEquations } from './chain-equations.js';

export interface ChainState {
  /** The expected cost of the step that leaves it. */
  readonly cost: Fraction;
  /** Probabilities by the index of the next state. They sum to 1. */
  readonly next: ReadonlyMap<number, Fraction>;
}

/** The exact long-run expected cost per step from each state of a finite Markov chain, periodic or reducible too. */
export function longRunCosts(chain: readonly ChainState[], budget: Budget): Fraction[] {
  const chances = chain.map(({ next }) => next);
  return new ChainEquations(chances, () => budget.check()).rates(chain.map(({ cost }) => cost));
}
