import { Malformed, quoted } from './limits.js';

const DIGITS = /^(?:\d+|0x[\da-f]+)$/i;
/** Such as `1,000`, which is a thousand in some countries and 1 in others. */
export const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}([.,'’\s_])\d{3}(?:\1\d{3})*$/;
const DECIMAL = /^\+?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?$/i;

/** Also as a spreadsheet writes it: `4096.0`, `4 096` or `4.096E+03`. `what` names it in an error. */
export function wholeNumberOf(cell: string, what: string): number {
  const value = DIGITS.test(cell) ? Number(cell) : spelledOtherwise(cell, what);
  if (Number.isSafeInteger(value)) return value;
  throw new Malformed(`the ${what} ${quoted(cell)} is not a whole number from 0 to 2^53`);
}

/** May have decimals. `1.250` has them, except in a file of the kind that countries with a decimal comma save. */
export function costOf(cell: string, hasSemicolons: boolean): number {
  const value = !hasSemicolons && /^\d+\.\d+$/.test(cell) ? Number(cell) : spelledOtherwise(cell, 'cost');
  if (value <= Number.MAX_SAFE_INTEGER) return value;
  throw new Malformed(`the cost ${quoted(cell)} is not a number from 0 to 2^53`);
}

function spelledOtherwise(cell: string, what: string): number {
  if (THOUSANDS_OR_DECIMALS.test(cell)) {
    throw new Malformed(
      `the ${what} ${quoted(cell)} is ambiguous, since its separator could mark decimals or thousands. Write it in digits alone`,
    );
  }
  if (GROUPED.test(cell)) return Number(cell.replace(/\D/g, ''));
  return DECIMAL.test(cell) ? Number(cell.replace(',', '.')) : Number.NaN;
}
