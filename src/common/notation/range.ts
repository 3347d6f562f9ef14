import { LIMITS } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import { evaluateExactly } from '../../kernel/expression/evaluate.js';
import type { Params } from '../../kernel/model.js';

/** Whole numbers that count up or down from `first`. */
export interface Range {
  readonly first: number;
  readonly step: 1 | -1;
  readonly length: number;
}

/** A path or a URL, such as `../a` or `http://a..b`, is a name although it has two dots. */
const PATH = /^\/|\/\.\.|\.\.\/|[:?=\\]/;

/** The two ends of the range that starts at `start`, if one does. It runs to a space, comma or `^` outside brackets. */
export function rangeAt(text: string, start: number): [first: string, last: string] | undefined {
  const stop = Math.min(text.length, start + 2 * LIMITS.expressionLength);
  let [end, open, dots] = [start, 0, -1];
  for (; end < stop && (open > 0 || !/[\s,^)]/.test(text[end])); end++) {
    if (text[end] === '(') open++;
    if (text[end] === ')') open--;
    if (open === 0 && dots < 0 && text.startsWith('..', end)) dots = end;
  }
  if (dots < 0 || PATH.test(text.slice(start, end))) return undefined;
  return [text.slice(start, dots), text.slice(dots + 2, end)];
}

export function readRange(ends: readonly [string, string], params: Params): Range {
  const refusal = (reason: string): InputError => new InputError(`in the range ${ends.join('..')}, ${reason}`);
  if (ends.includes('') || ends[1].startsWith('.')) throw refusal('two dots must join two ends, as in 0..k');
  const [first, last] = ends.map((end) => {
    try {
      const value = evaluateExactly(end, params);
      if (value.d === 1n && Number.isSafeInteger(value.valueOf())) return value.valueOf();
      throw new InputError(`${end} is ${value.toFraction()}`);
    } catch (error) {
      if (error instanceof InputError) throw refusal(`each end must be a whole number: ${error.message}`);
      throw error;
    }
  });
  // In a paper, 1..k-1 is empty at k = 1. To count down there would be a silent misreading.
  if (last < first && !/^-?\d+$/.test(ends[1])) {
    throw refusal(`${last} is below ${first}. A range counts down only to a plain number, as in k..0`);
  }
  const length = Math.abs(last - first) + 1;
  if (length > LIMITS.pageNumber + 1) throw refusal(`there are more pages than the limit of ${LIMITS.pageNumber}`);
  return { first, step: last < first ? -1 : 1, length };
}
