import Fraction from 'fraction.js';

/** A decimal this short was written as it is, and is no rounded fraction. */
const SHORT_DECIMAL = 13;
const LARGEST_DENOMINATOR = 1_000_000n;

/** The number that was written for a parameter, which its double is only near: 0.1 is 1/10, and 2/3 stays 2/3. */
export function exactly(value: number): Fraction {
  const decimal = decimalOf(value);
  if (Number(value.toPrecision(SHORT_DECIMAL)) === value) return decimal;
  return simpleFractionFor(value, decimal) ?? decimal;
}

/** The shortest decimal that gives this double. */
export function decimalOf(value: number): Fraction {
  const [digits, exponent = '0'] = String(value).split('e');
  return new Fraction(digits).mul(new Fraction(10).pow(Number(exponent)));
}

/** The first convergent of the continued fraction that gives this double. */
function simpleFractionFor(value: number, decimal: Fraction): Fraction | undefined {
  let [numerator, denominator, lastNumerator, lastDenominator] = [1n, 0n, 0n, 1n];
  for (const term of decimal.abs().toContinued().map(BigInt)) {
    [numerator, lastNumerator] = [term * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [term * denominator + lastDenominator, denominator];
    if (denominator > LARGEST_DENOMINATOR) break;
    const convergent = new Fraction(decimal.s * numerator, denominator);
    if (convergent.valueOf() === value) return convergent;
  }
  return undefined;
}
