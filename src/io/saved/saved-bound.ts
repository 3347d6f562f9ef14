import { type Bound, namesIn, readBound } from '../../kernel/expression/evaluate.js';
import type { Params } from '../../kernel/model.js';
import type { Entry } from './entry.js';

/** The bound that was being tested. It has no value if it names a claim's own parameter, which no entry holds. */
export function savedBound({ bound }: Entry, params: Params): Bound | undefined {
  if (bound === undefined) return undefined;
  const withoutFunctions = bound.replace(/\w+\s*\(/g, '(');
  return namesIn(withoutFunctions).every((name) => Object.hasOwn(params, name)) ? readBound(bound, params) : undefined;
}
