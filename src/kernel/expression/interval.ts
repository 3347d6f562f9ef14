import Fraction from 'fraction.js';
import { InputError } from '../errors.js';

/** Fractions that enclose a real number. They are equal where it is known exactly. */
export interface Interval {
  readonly low: Fraction;
  readonly high: Fraction;
}

/** Irrational values are enclosed to within about 2^-256. */
const PRECISION_BITS = 256n;
const GRID = 2n ** PRECISION_BITS;

export function point(value: Fraction): Interval {
  return { low: value, high: value };
}

export function isPoint({ low, high }: Interval): boolean {
  return low.equals(high);
}

export function least(values: readonly Fraction[]): Fraction {
  return values.reduce((best, value) => (value.lt(best) ? value : best));
}

export function greatest(values: readonly Fraction[]): Fraction {
  return values.reduce((best, value) => (value.gt(best) ? value : best));
}

export function add(left: Interval, right: Interval): Interval {
  return { low: left.low.add(right.low), high: left.high.add(right.high) };
}

export function negate({ low, high }: Interval): Interval {
  return { low: high.neg(), high: low.neg() };
}

export function multiply(left: Interval, right: Interval): Interval {
  const corners = [left.low, left.high].flatMap((end) => [end.mul(right.low), end.mul(right.high)]);
  return { low: least(corners), high: greatest(corners) };
}

export function invert({ low, high }: Interval): Interval {
  if (low.lte(0) && high.gte(0)) throw new InputError('it divides by zero');
  return { low: high.inverse(), high: low.inverse() };
}

export function wholePower(base: Interval, exponent: bigint): Interval {
  if (exponent < 0n) return invert(wholePower(base, -exponent));
  if (exponent === 0n) return point(new Fraction(1));
  const ends = [base.low, base.high].map((end) => new Fraction((end.s * end.n) ** exponent, end.d ** exponent));
  const passesZero = base.low.lt(0) && base.high.gt(0);
  const values = passesZero ? [...ends, new Fraction(0)] : ends;
  return { low: least(values), high: greatest(values) };
}

export function root({ low, high }: Interval, degree: bigint): Interval {
  if (low.lt(0)) throw new InputError('it takes a root of a negative number');
  return { low: rootOfFraction(low, degree).low, high: rootOfFraction(high, degree).high };
}

function rootOfFraction({ n, d }: Fraction, degree: bigint): Interval {
  const scale = d * GRID;
  const scaled = (n * scale ** degree) / d;
  const floor = integerRoot(scaled, degree);
  const low = new Fraction(floor, scale);
  return floor ** degree === scaled ? point(low) : { low, high: new Fraction(floor + 1n, scale) };
}

/** The root rounded down, by Newton's method from above. */
function integerRoot(value: bigint, degree: bigint): bigint {
  if (value === 0n) return 0n;
  let guess = 2n ** (bitLength(value) / degree + 1n);
  for (;;) {
    const next = ((degree - 1n) * guess + value / guess ** (degree - 1n)) / degree;
    if (next >= guess) return guess;
    guess = next;
  }
}

export function bitLength(value: bigint): bigint {
  return BigInt(value.toString(2).length);
}

export function logarithm({ low, high }: Interval): Interval {
  if (low.lte(0)) throw new InputError('it takes the logarithm of a number that is not positive');
  return { low: logarithmOfFraction(low).low, high: logarithmOfFraction(high).high };
}

function logarithmOfFraction({ n, d }: Fraction): Interval {
  return add(logarithmOfInteger(n), negate(logarithmOfInteger(d)));
}

function logarithmOfInteger(value: bigint): Interval {
  const doublings = bitLength(value) - 1n;
  const ofPowerOfTwo = multiply(point(new Fraction(doublings)), logarithmUpToTwo(2n, 1n));
  return add(ofPowerOfTwo, logarithmUpToTwo(value, 2n ** doublings));
}

/** ln x = 2(z + z³/3 + z⁵/5 + …) with z = (x − 1)/(x + 1) ≤ 1/3, summed on the grid and rounded down. */
function logarithmUpToTwo(numerator: bigint, denominator: bigint): Interval {
  const top = numerator - denominator;
  const bottom = numerator + denominator;
  if (top === 0n) return point(new Fraction(0));
  let sum = 0n;
  let odd = 1n;
  for (let power = (top * GRID) / bottom; power > 0n; power = (power * top * top) / (bottom * bottom)) {
    sum += power / odd;
    odd += 2n;
  }
  // Each term loses less than 3 grid steps to rounding, and so does the tail.
  const lost = 3n * (odd + 1n);
  return { low: new Fraction(2n * sum, GRID), high: new Fraction(2n * (sum + lost), GRID) };
}
