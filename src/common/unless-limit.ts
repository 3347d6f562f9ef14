import { LimitReached } from '../kernel/errors.js';

/** Undefined if a limit comes first. */
export function unlessLimit<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof LimitReached) return undefined;
    throw thrown;
  }
}
