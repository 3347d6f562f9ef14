import Fraction from 'fraction.js';
import { LIMITS } from '../budget.js';
import { InputError, unknownName } from '../errors.js';
import type { Params } from '../model.js';
import { exactly, type Ratio } from '../ratio.js';
import { type Interval, isPoint, negate, point } from './interval.js';
import { applyFunction, type Operator, operate } from './operations.js';

const TOKEN = /\d+(?:\.\d+)?|\.\d+|[A-Za-z_]\w*|\S/gu;
const NUMBER = /^\.?\d/;
const NAME = /^[A-Za-z_]/;

/** A claimed bound at fixed parameters. */
export interface Bound extends Interval {
  readonly source: string;
  /** Set if only an infinite ratio reaches it. The interval is then a large number for searches to aim at. */
  readonly infinite?: boolean;
}

export function readBound(source: string, params: Params): Bound {
  try {
    return { source, ...evaluate(source, params) };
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

/** The value of arithmetic such as `k/(k-s+1) + 2*H(k)`. `^` binds tightest and groups to the right. */
export function evaluate(text: string, params: Params): Interval {
  if (text.length > LIMITS.expressionLength) {
    throw new InputError(`an expression is limited to ${LIMITS.expressionLength} characters`);
  }
  return new Parser(text.replaceAll('−', '-').match(TOKEN) ?? [], params).whole();
}

export function evaluateExactly(text: string, params: Params): Fraction {
  const value = evaluate(text, params);
  if (!isPoint(value)) throw new InputError('the value is irrational: round it with floor or ceil');
  return value.low;
}

/** The names in an expression, of parameters and functions. */
export function namesIn(text: string): string[] {
  return text.match(TOKEN)?.filter((token) => NAME.test(token)) ?? [];
}

class Parser {
  #next = 0;
  #depth = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly params: Params,
  ) {}

  whole(): Interval {
    const value = this.#sum();
    if (this.#next < this.tokens.length) throw this.#unexpected('an operator (write a product as 2*k)');
    return value;
  }

  #sum(): Interval {
    return this.#chain(['+', '-'], () => this.#chain(['*', '/'], () => this.#signed()));
  }

  #chain(operators: readonly Operator[], operand: () => Interval): Interval {
    let left = operand();
    for (;;) {
      const operator = operators.find((each) => this.#accept(each));
      if (operator === undefined) return left;
      left = operate(operator, left, operand());
    }
  }

  #signed(): Interval {
    if (++this.#depth > LIMITS.nesting) throw new InputError(`nesting is limited to ${LIMITS.nesting} levels`);
    const value = this.#accept('-') ? negate(this.#signed()) : this.#power();
    this.#depth--;
    return value;
  }

  #power(): Interval {
    const left = this.#atom();
    return this.#accept('^') ? operate('^', left, this.#signed()) : left;
  }

  #atom(): Interval {
    if (this.#accept('(')) return this.#closed(this.#sum());
    const token = this.tokens[this.#next] ?? '';
    if (!NUMBER.test(token) && !NAME.test(token)) throw this.#unexpected('a number, a parameter or "("');
    this.#next++;
    if (NUMBER.test(token)) return point(new Fraction(token));
    if (!this.#accept('(')) return point(parameter(token, this.params));
    const args = [this.#sum()];
    while (this.#accept(',')) args.push(this.#sum());
    return applyFunction(token, this.#closed(args));
  }

  #closed<Inner>(value: Inner): Inner {
    if (!this.#accept(')')) throw this.#unexpected('")"');
    return value;
  }

  #accept(token: string): boolean {
    if (this.tokens[this.#next] !== token) return false;
    this.#next++;
    return true;
  }

  #unexpected(wanted: string): InputError {
    const found = this.#next < this.tokens.length ? `"${this.tokens[this.#next]}"` : 'the end';
    return new InputError(`expected ${wanted} but found ${found}`);
  }
}

function parameter(name: string, params: Params): Fraction {
  const numeric = Object.keys(params).filter((each) => typeof params[each] === 'number');
  if (!numeric.includes(name)) throw unknownName('numeric parameter', name, numeric);
  return exactly(params[name] as number);
}
