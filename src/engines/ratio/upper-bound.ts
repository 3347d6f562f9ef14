import type Fraction from 'fraction.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { PotentialTable } from '../../kernel/potential-table.js';

export type Potential = Omit<PotentialTable, 'normalised'>;

/** ALG ≤ ratio · OPT + additive on every sequence. */
export interface UpperBound {
  readonly ratio: Fraction;
  /** In users' units. */
  readonly additive: Fraction;
  /** Present if no smaller constant will do: a sequence on which the two sides are equal. */
  worstSequence?(): Lasso;
  potential(): Potential;
}
