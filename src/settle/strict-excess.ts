import type Fraction from 'fraction.js';
import { measureWitness } from '../check/measure-witness.js';
import { shrinkWhile } from '../engines/witness/shrink-lasso.js';
import type { Budget } from '../kernel/budget.js';
import type { Bound } from '../kernel/expression/bound.js';
import type { Lasso } from '../kernel/lasso.js';
import type { Ratio } from '../kernel/ratio.js';
import type { Subject } from '../kernel/subject.js';

/** A finite sequence on which ALG > bound · OPT + additive. */
export interface Excess {
  readonly witness: Lasso;
  readonly ratio: Ratio;
}

export interface StrictClaim {
  readonly bound: Bound;
  readonly additive: Fraction;
  readonly versus?: Subject;
}

/** Replays a sequence, and shrinks it if it refutes the claim. */
export function excessOn(subject: Subject, claim: StrictClaim, sequence: Lasso, budget: Budget): Excess | undefined {
  const { bound, additive, versus } = claim;
  const exceeds = (candidate: Lasso): boolean => {
    const { online, offline } = measureWitness(subject, versus, candidate, budget);
    return online.sub(bound.high.mul(offline)).div(subject.model.costScale).gt(additive);
  };
  if (!exceeds(sequence)) return undefined;
  const witness = shrinkWhile(subject.model, sequence, exceeds);
  return { witness, ratio: measureWitness(subject, versus, witness, budget).ratio };
}
