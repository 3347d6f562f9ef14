import Fraction from 'fraction.js';
import { fractionText } from '../kernel/ratio.js';

/** Bounds are mostly fractions with a denominator up to this, so a decimal must never seem to reach or pass one. */
const SIMPLE_DENOMINATOR = 20;
const MOST_PLACES = 8;

/** An exact number such as `5/3`, to just this many places. */
export function roundedText(exact: string, places: number, direction: 'round' | 'floor' | 'ceil' = 'round'): string {
  const digits = new Fraction(exact).mul(10 ** places)[direction]();
  const padded = String(digits.n).padStart(places + 1, '0');
  const point = padded.length - places;
  return `${digits.s < 0n ? '-' : ''}${padded.slice(0, point)}.${padded.slice(point)}`;
}

/**
 * Rounded to the nearest, with further places where that would make it look equal to a bound or on the wrong side of one.
 * The bounds are `bound`, if that is exact, and every simple fraction. So 5/3 is `1.667`, and 29999/10000 is `2.9999`.
 */
export function decimalText(exact: string, places: number, bound?: string | null): string {
  if (exact === 'inf') return exact;
  const value = new Fraction(exact);
  const simple = Array.from({ length: SIMPLE_DENOMINATOR }, (_, index) => value.roundTo(new Fraction(1, index + 1)));
  const given = bound && fractionText.safeParse(bound).success ? new Fraction(bound) : undefined;
  const keepsOrder = (text: string, shownPlaces: number): boolean => {
    const shown = new Fraction(text);
    const isOnSameSide = (other: Fraction): boolean =>
      value.equals(other) || shown.compare(other) === value.compare(other);
    if (!simple.every(isOnSameSide)) return false;
    // The bound may itself be shown in decimals.
    return (
      given === undefined || value.equals(given) || (isOnSameSide(given) && !shown.equals(given.round(shownPlaces)))
    );
  };
  const most = Math.max(places, MOST_PLACES);
  for (let shownPlaces = places; shownPlaces <= most; shownPlaces++) {
    const text = roundedText(exact, shownPlaces);
    if (keepsOrder(text, shownPlaces)) return text;
  }
  const [down, up] = [roundedText(exact, most, 'floor'), roundedText(exact, most, 'ceil')];
  return keepsOrder(down, most) ? down : up;
}
