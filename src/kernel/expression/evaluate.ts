import Fraction from 'fraction.js';
import { InputError, unknownName } from '../errors.js';
import { exactly } from '../exactly.js';
import { LIMITS } from '../limits.js';
import type { Params } from '../model.js';
import type { Ratio } from '../ratio.js';
import * as interval from './interval.js';
import { type Interval, isPoint, point } from './interval.js';
import type { Expression, Operator } from './parse.js';
import { parseExpression } from './parse.js';

/** A claimed bound at fixed parameters. */
export interface Bound extends Interval {
  readonly source: string;
  /** Set if only an infinite ratio reaches it. The interval is then a large number for searches to aim at. */
  readonly infinite?: boolean;
}

export function readBound(source: string, params: Params): Bound {
  try {
    return { source, ...evaluate(parseExpression(source), params) };
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`bad bound "${source}": ${error.message}`);
    throw error;
  }
}

/** `unknown` only if the ratio lies inside the enclosure of an irrational bound. */
export function compareToBound(ratio: Ratio, bound: Omit<Bound, 'source'>): 'below' | 'equal' | 'above' | 'unknown' {
  if (bound.infinite) return ratio === 'inf' ? 'equal' : 'below';
  if (ratio === 'inf' || ratio.gt(bound.high)) return 'above';
  if (ratio.lt(bound.low)) return 'below';
  return isPoint(bound) ? 'equal' : 'unknown';
}

const LARGEST_ROOT = 64n;
const BITS_PER_DIGIT = 3.33;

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

export function evaluate(expression: Expression, params: Params): Interval {
  switch (expression.type) {
    case 'number':
      return point(expression.value);
    case 'name':
      return point(parameter(expression.name, params));
    case 'negate':
      return interval.negate(evaluate(expression.operand, params));
    case 'binary': {
      const operate = OPERATORS[expression.operator];
      const result = operate(evaluate(expression.left, params), evaluate(expression.right, params));
      refuseLongerThan(result, 1n);
      return result;
    }
    case 'call': {
      const args = expression.args.map((argument) => evaluate(argument, params));
      return call(expression.name, args);
    }
  }
}

export function evaluateExactly(expression: Expression, params: Params): Fraction {
  const value = evaluate(expression, params);
  if (!isPoint(value)) throw new InputError('the value is irrational: round it with floor or ceil');
  return value.low;
}

function parameter(name: string, params: Params): Fraction {
  const numeric = Object.keys(params).filter((each) => typeof params[each] === 'number');
  if (!numeric.includes(name)) throw unknownName('numeric parameter', name, numeric);
  return exactly(params[name] as number);
}

function call(name: string, args: readonly Interval[]): Interval {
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
