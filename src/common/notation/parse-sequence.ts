import { LIMITS } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { evaluateExactly } from '../../kernel/expression/evaluate.js';
import type { Params } from '../../kernel/model.js';

const TOKEN = /[()^]|[^\s,()^]+/gu;

/** The words of a sequence in the papers' notation, such as `(a b c)^4 d^(r-1)`, with the powers expanded. */
export function parseSequence(text: string, params: Params): string[] {
  try {
    return new SequenceParser(text, params).whole();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`bad sequence: ${error.message}`);
    throw error;
  }
}

class SequenceParser {
  readonly #tokens: RegExpExecArray[];
  readonly #words: string[] = [];
  #next = 0;

  constructor(
    private readonly text: string,
    private readonly params: Params,
  ) {
    this.#tokens = [...text.matchAll(TOKEN)];
  }

  whole(): string[] {
    this.#items(0);
    if (this.#peek() !== undefined) throw this.#error('this ")" closes nothing');
    return this.#words;
  }

  #items(depth: number): void {
    if (depth > LIMITS.nesting) throw new InputError(`nesting is limited to ${LIMITS.nesting} levels`);
    for (let token = this.#peek(); token !== undefined && token !== ')'; token = this.#peek()) {
      if (token === '^') throw this.#error('"^" must follow a request or a group');
      const start = this.#words.length;
      this.#next++;
      if (token === '(') this.#group(depth + 1);
      else this.#words.push(token);
      this.#repeat(start, this.#peek() === '^' ? this.#exponent() : 1);
    }
  }

  #group(depth: number): void {
    this.#items(depth);
    if (this.#peek() !== ')') throw this.#error('a "(" is never closed');
    this.#next++;
  }

  #exponent(): number {
    const first = this.#tokens[++this.#next];
    let open = 0;
    do {
      const token = this.#peek();
      if (token === undefined) throw this.#error('a power needs a whole exponent, as in a^3 or a^(k-1)');
      if (token === '(') open++;
      if (token === ')') open--;
      this.#next++;
    } while (open > 0);
    const last = this.#tokens[this.#next - 1];
    const source = this.text.slice(first.index, last.index + last[0].length);
    const times = evaluateExactly(source, this.params);
    if (times.d === 1n && times.gte(0)) return times.valueOf();
    throw new InputError(`the exponent ${source} is ${times.toFraction()}, not a whole number from 0`);
  }

  #repeat(start: number, times: number): void {
    const stretch = this.#words.length - start;
    if (stretch === 0) return;
    const end = start + stretch * times;
    if (end > LIMITS.sequenceLength) {
      throw new InputError(`it is limited to ${LIMITS.sequenceLength} requests after expanding powers`);
    }
    for (let index = start + stretch; index < end; index++) this.#words.push(this.#words[index - stretch]);
    this.#words.length = end;
  }

  #peek(): string | undefined {
    return this.#tokens[this.#next]?.[0];
  }

  #error(reason: string): InputError {
    const token = this.#tokens[this.#next];
    return new InputError(`${reason} (${token ? `at character ${token.index + 1}` : 'at the end'})`);
  }
}
