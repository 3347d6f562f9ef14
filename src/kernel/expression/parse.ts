import Fraction from 'fraction.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';

export type Operator = '+' | '-' | '*' | '/' | '^';

export type Expression =
  | { readonly type: 'number'; readonly value: Fraction }
  | { readonly type: 'name'; readonly name: string }
  | { readonly type: 'negate'; readonly operand: Expression }
  | { readonly type: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly type: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression };

const TOKEN = /\d+(?:\.\d+)?|\.\d+|[A-Za-z_]\w*|\S/gu;
const NUMBER = /^\.?\d/;
const NAME = /^[A-Za-z_]/;

/** Reads arithmetic such as `k/(k-s+1) + 2*H(k)`. `^` binds tightest and groups to the right. */
export function parseExpression(text: string): Expression {
  if (text.length > LIMITS.expressionLength) {
    throw new InputError(`an expression is limited to ${LIMITS.expressionLength} characters`);
  }
  return new Parser(text.replaceAll('−', '-').match(TOKEN) ?? []).whole();
}

class Parser {
  #next = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): Expression {
    const expression = this.#sum();
    if (this.#next < this.tokens.length) throw this.#unexpected('an operator (write a product as 2*k)');
    return expression;
  }

  #sum(): Expression {
    return this.#chain(['+', '-'], () => this.#chain(['*', '/'], () => this.#signed()));
  }

  #chain(operators: readonly Operator[], operand: () => Expression): Expression {
    let left = operand();
    for (;;) {
      const operator = operators.find((each) => this.#accept(each));
      if (operator === undefined) return left;
      left = { type: 'binary', operator, left, right: operand() };
    }
  }

  #signed(): Expression {
    if (++this.#depth > LIMITS.nesting) throw new InputError(`nesting is limited to ${LIMITS.nesting} levels`);
    const expression: Expression = this.#accept('-') ? { type: 'negate', operand: this.#signed() } : this.#power();
    this.#depth--;
    return expression;
  }

  #power(): Expression {
    const left = this.#atom();
    return this.#accept('^') ? { type: 'binary', operator: '^', left, right: this.#signed() } : left;
  }

  #atom(): Expression {
    if (this.#accept('(')) return this.#closed(this.#sum());
    const token = this.tokens[this.#next] ?? '';
    if (!NUMBER.test(token) && !NAME.test(token)) throw this.#unexpected('a number, a parameter or "("');
    this.#next++;
    if (NUMBER.test(token)) return { type: 'number', value: new Fraction(token) };
    if (!this.#accept('(')) return { type: 'name', name: token };
    const args = [this.#sum()];
    while (this.#accept(',')) args.push(this.#sum());
    return this.#closed({ type: 'call', name: token, args });
  }

  #closed(expression: Expression): Expression {
    if (!this.#accept(')')) throw this.#unexpected('")"');
    return expression;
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
