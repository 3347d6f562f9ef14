import type Fraction from 'fraction.js';
import type { Model } from './problem.js';
import { safeInteger } from './ratio.js';

/** A strict game's additive constant as a whole number: `allowance`, once every cost is multiplied by `scale`. */
export interface StrictTerms {
  readonly scale: number;
  readonly allowance: number;
}

export function strictTerms(additive: Fraction, { costScale }: Model): StrictTerms {
  const { n, d } = additive.mul(costScale);
  return { scale: safeInteger(Number(d)), allowance: safeInteger(Number(n)) };
}
