import Fraction from 'fraction.js';
import { LIMITS } from '../budget.js';
import { InputError, unknownName } from '../errors.js';
import * as interval from './interval.js';
import { type Interval, isPoint, point } from './interval.js';

const LARGEST_ROOT = 64n;
const BITS_PER_DIGIT = 3.33;

export type Operator = '+' | '-' | '*' | '/' | '^';

const OPERATORS: Record<Operator, (left: Interval, right: Interval) => Interval> = {
  '+': interval.add,
  '-': (left, right) => interval.add(left, interval.negate(right)),
  '*': interval.multiply,
  '/': (left, right) => interval.multiply(left, interval.invert(right)),
  '^': power,
};

const ONE_ARGUMENT = new Map<string, (argument: Interval) => Interval>([
  ['H', harmonic],
  ['sqrt', (argument) => interval.root(argument, 2n)],
  ['ln', interval.logarithm],
  ['ceil', ({ low, high }) => ({ low: low.ceil(), high: high.ceil() })],
  ['floor', ({ low, high }) => ({ low: low.floor(), high: high.floor() })],
]);

const MANY_ARGUMENTS = new Map([
  ['min', interval.least],
  ['max', interval.greatest],
]);

export function operate(operator: Operator, left: Interval, right: Interval): Interval {
  const result = OPERATORS[operator](left, right);
  refuseLongerThan(result, 1n);
  return result;
}

export function applyFunction(name: string, args: readonly Interval[]): Interval {
  const choose = MANY_ARGUMENTS.get(name);
  if (choose) return { low: choose(args.map(({ low }) => low)), high: choose(args.map(({ high }) => high)) };
  const apply = ONE_ARGUMENT.get(name);
  if (!apply) throw unknownName('function', name, [...ONE_ARGUMENT.keys(), ...MANY_ARGUMENTS.keys()]);
  if (args.length !== 1) throw new InputError(`${name} takes one argument, not ${args.length}`);
  return apply(args[0]);
}

function harmonic(argument: Interval): Interval {
  const terms = argument.low;
  if (!isPoint(argument) || terms.d !== 1n || terms.lt(0) || terms.gt(LIMITS.harmonicTerms)) {
    throw new InputError(`H takes a whole number from 0 to ${LIMITS.harmonicTerms}`);
  }
  // Reducing once at the end is far quicker than reducing each partial sum.
  let numerator = 0n;
  let denominator = 1n;
  for (let term = 1n; term <= terms.n; term++) {
    const missing = new Fraction(denominator % term, term).d;
    denominator *= missing;
    numerator = numerator * missing + denominator / term;
  }
  return point(new Fraction(numerator, denominator));
}

function power(base: Interval, exponent: Interval): Interval {
  const { s, n, d } = exponent.low;
  if (!isPoint(exponent) || d > LARGEST_ROOT) {
    throw new InputError(`an exponent must be a fraction with a denominator of at most ${LARGEST_ROOT}`);
  }
  refuseLongerThan(base, n);
  const raised = interval.wholePower(base, s * n);
  return d === 1n ? raised : interval.root(raised, d);
}

function refuseLongerThan({ low, high }: Interval, exponent: bigint): void {
  const tooLong = (part: bigint): boolean => interval.bitLength(part) * exponent > LIMITS.numberDigits * BITS_PER_DIGIT;
  if ([low.n, low.d, high.n, high.d].some(tooLong)) {
    throw new InputError(`a number is limited to ${LIMITS.numberDigits} digits`);
  }
}
