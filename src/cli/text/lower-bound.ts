import Fraction from 'fraction.js';
import { numberText } from './run.js';

const DECIMALS = 6;

/** A long fraction is rounded down, so that it stays a lower bound and never seems to meet the upper one. */
export function lowerText(lower: string): string {
  const text = numberText(lower);
  return text.startsWith('~') ? `${new Fraction(lower).floor(DECIMALS).toString(DECIMALS)}...` : text;
}
