import { type Limit, LimitReached } from '../kernel/errors.js';

/** Undefined if a limit comes first. With `only`, any other kind of limit is thrown on. */
export function unlessLimit<Value>(work: () => Value, only?: readonly Limit[]): Value | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof LimitReached && (only === undefined || only.includes(thrown.limit))) return undefined;
    throw thrown;
  }
}
