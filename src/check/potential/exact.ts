import Fraction from 'fraction.js';

/** A rational number. It is a plain number only if that is a safe integer, since those are much faster to add. */
export type Exact = number | Fraction;

export function exactOf(value: Fraction): Exact {
  const whole = Number(value.s * value.n);
  return value.d === 1n && Number.isSafeInteger(whole) ? whole : value;
}

export function plus(left: Exact, right: Exact): Exact {
  if (typeof left === 'number' && typeof right === 'number' && Math.abs(left + right) <= Number.MAX_SAFE_INTEGER) {
    return left + right;
  }
  return new Fraction(left).add(right);
}

export function times(left: Exact, right: Exact): Exact {
  if (typeof left === 'number' && typeof right === 'number' && Math.abs(left * right) <= Number.MAX_SAFE_INTEGER) {
    return left * right;
  }
  return new Fraction(left).mul(right);
}

export function signOf(value: Exact): number {
  return typeof value === 'number' ? Math.sign(value) : value.compare(0);
}

export function exceeds(left: Exact, right: Exact): boolean {
  return typeof left === 'number' && typeof right === 'number' ? left > right : new Fraction(left).gt(right);
}
