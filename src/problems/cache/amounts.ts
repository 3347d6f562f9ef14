import Fraction from 'fraction.js';
import { InputError } from '../../kernel/errors.js';

const AMOUNT = /^(\d+\.?\d*|\.\d+|\d+\/0*[1-9]\d*)$/;
const LONGEST = 40;
/** Thousands of amounts this large still add up to an exact integer. */
const LARGEST = 1e12;

/** Reads a size, cost or distance exactly. `what` names it for the error, as in "the size of page 2". */
export function parseAmount(text: string, what: string): Fraction {
  const amount = text.trim();
  if (amount === '') throw new InputError(`${what} is missing`);
  if (amount.length > LONGEST) throw new InputError(`${what} has more than ${LONGEST} digits`);
  if (AMOUNT.test(amount)) return new Fraction(amount.replace(/\.$/, ''));
  const fault = AMOUNT.test(amount.replace(/^-/, '')) ? 'cannot be negative' : 'is not a number like 3, 0.25 or 1/3';
  throw new InputError(`${what} is "${amount}", which ${fault}`);
}

/** Amounts as whole numbers of 1/`scale`. */
export interface Scaled {
  readonly scale: number;
  readonly values: readonly number[];
}

/** Puts amounts over their least common denominator. `name` is that of their parameter. */
export function scaled(amounts: readonly Fraction[], name: string): Scaled {
  const scale = amounts.reduce((common, { d }) => common.lcm(new Fraction(d)), new Fraction(1));
  const values = amounts.map((amount) => Number(amount.mul(scale).n));
  if ([Number(scale.n), ...values].every((value) => value <= LARGEST)) return { scale: Number(scale.n), values };
  throw new InputError(
    `the ${name}, as whole numbers over one denominator, are over the limit of 10^12. Use fewer digits`,
  );
}

/** The inverse of `parseAmount`, for a whole number of 1/`scale`. */
export function formatAmount(value: number, scale: number): string {
  return new Fraction(value, scale).toFraction();
}
