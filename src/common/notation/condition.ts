import { InputError } from '../../kernel/errors.js';
import { compareToBound, readBound } from '../../kernel/expression/evaluate.js';
import { add, negate } from '../../kernel/expression/interval.js';
import type { Params } from '../../kernel/model.js';
import { ZERO } from '../../kernel/ratio.js';

const RELATION = /(<=|>=|!=|==|≤|≥|≠|<|>|=)/;

const SATISFIED_BY: Readonly<Record<string, readonly string[]>> = {
  '<': ['below'],
  '<=': ['below', 'equal'],
  '≤': ['below', 'equal'],
  '=': ['equal'],
  '==': ['equal'],
  '!=': ['below', 'above'],
  '≠': ['below', 'above'],
  '>=': ['above', 'equal'],
  '≥': ['above', 'equal'],
  '>': ['above'],
};

/** Decides a comparison, or a chain of them such as `1 <= l <= k - 2`. */
export function conditionHolds(condition: string, params: Params): boolean {
  const pieces = condition.split(RELATION);
  if (pieces.length < 3) throw new InputError(`bad condition "${condition}": expected a comparison, as in l <= k - 2`);
  for (let index = 1; index < pieces.length; index += 2) {
    const [left, right] = [pieces[index - 1], pieces[index + 1]].map((side) => readBound(side.trim(), params));
    const comparison = compareToBound(ZERO, add(right, negate(left)));
    if (comparison === 'unknown') throw new InputError(`the two sides of "${condition}" are too close to tell apart`);
    if (!SATISFIED_BY[pieces[index]].includes(comparison)) return false;
  }
  return true;
}
