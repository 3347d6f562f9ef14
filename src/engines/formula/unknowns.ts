import type { Budget } from '../../kernel/budget.js';
import type { Feature } from './feature.js';
import type { FitPoint } from './fit-point.js';
import { type Monomial, monomialValue } from './monomials.js';

/**
 * Features are compared and priced at this many positions of each point. Two that agree on all of them are taken to be
 * one.
 */
const SAMPLE = 1500;
const MOST_FEATURES = 1200;
/** Breaks ties in favour of the features that come first. */
const SURCHARGE_OF_THE_LAST = 0.05;

/** One number to be fitted: the factor of a feature times a monomial. */
export interface Unknown {
  readonly feature: Feature;
  readonly monomial: Monomial;
  /** What a factor of 1 costs. With equal prices, a fit would lean on fast-growing features and fail at larger points. */
  readonly price: number;
}

/** The unknowns of a formula. A feature that is always 0, or always equal to an earlier one, has none. */
export function unknownsFor(
  candidates: readonly Feature[],
  monomials: readonly Monomial[],
  points: readonly FitPoint[],
  budget: Budget,
): Unknown[] {
  const samples = points.map(({ parts }) => spreadOver(parts.length));
  const seen = new Set<string>();
  const unknowns: Unknown[] = [];
  for (const [index, feature] of candidates.entries()) {
    budget.check();
    if (seen.size === MOST_FEATURES) break;
    const values = points.map((point, at) => samples[at].map((position) => point.valueAt(feature, position)));
    const largest = values.map((ofPoint) => Math.max(...ofPoint.map(Math.abs)));
    const key = values.join();
    if (seen.has(key) || largest.every((value) => value === 0)) continue;
    seen.add(key);
    const surcharge = 1 + (SURCHARGE_OF_THE_LAST * index) / candidates.length;
    for (const monomial of monomials) {
      const sizes = points.map(({ variables }, at) => largest[at] * monomialValue(monomial, variables).abs().valueOf());
      unknowns.push({ feature, monomial, price: surcharge * Math.max(...sizes) });
    }
  }
  return unknowns.filter(({ price }) => price > 0);
}

/** A sample of the indexes below `length`, at even steps. */
function spreadOver(length: number): number[] {
  const size = Math.min(length, SAMPLE);
  return Array.from({ length: size }, (_, index) => Math.floor((index * length) / size));
}
