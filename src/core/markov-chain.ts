import type Fraction from 'fraction.js';
import type { Budget } from './budget.js';
import { ONE, ZERO } from './ratio.js';

export interface ChainState {
  /** The expected cost of the step that leaves it. */
  readonly cost: Fraction;
  /** Probabilities by the index of the next state. They sum to 1. */
  readonly next: ReadonlyMap<number, Fraction>;
}

/** A stretch of the walk from one state until it meets a state that is not yet eliminated. */
interface Excursion {
  cost: Fraction;
  steps: Fraction;
  readonly next: Map<number, Fraction>;
}

/**
 * The exact long-run expected cost per step from each state of a finite Markov chain, which may be
 * periodic or reducible. States are eliminated one by one; the last of each closed class returns
 * only to itself, and the cost of that round trip over its length is the class's rate.
 */
export function longRunCosts(chain: readonly ChainState[], budget: Budget): Fraction[] {
  const excursions = chain.map(({ cost, next }): Excursion => ({ cost, steps: ONE, next: new Map(next) }));
  const rates: Fraction[] = [];
  const eliminated: number[] = [];
  const remaining = new Set(chain.keys());
  for (let state = chain.length - 1; state >= 0; state--) {
    const excursion = excursions[state];
    if (excursion.next.get(state)?.equals(1)) {
      rates[state] = excursion.cost.div(excursion.steps);
      continue;
    }
    absorbSelfLoop(excursion, state);
    remaining.delete(state);
    eliminated.push(state);
    for (const other of remaining) bypass(excursions[other], state, excursion, budget);
  }

  for (const state of eliminated.reverse()) {
    rates[state] = ZERO;
    for (const [next, chance] of excursions[state].next) rates[state] = rates[state].add(chance.mul(rates[next]));
  }
  return rates;
}

function absorbSelfLoop(excursion: Excursion, state: number): void {
  const leaving = ONE.sub(excursion.next.get(state) ?? ZERO);
  excursion.next.delete(state);
  excursion.cost = excursion.cost.div(leaving);
  excursion.steps = excursion.steps.div(leaving);
  for (const [next, chance] of excursion.next) excursion.next.set(next, chance.div(leaving));
}

function bypass(from: Excursion, state: number, onward: Excursion, budget: Budget): void {
  const entering = from.next.get(state);
  if (entering === undefined) return;
  budget.check();
  from.next.delete(state);
  from.cost = from.cost.add(entering.mul(onward.cost));
  from.steps = from.steps.add(entering.mul(onward.steps));
  for (const [next, chance] of onward.next) from.next.set(next, entering.mul(chance).add(from.next.get(next) ?? ZERO));
}
