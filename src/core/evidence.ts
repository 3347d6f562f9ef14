import { PolicyFault } from './errors.js';
import type { Sequence } from './problem.js';

const LONGEST_SHOWN = 10_000;

/** Adds to a policy's fault the requests that led to it, or their number if they are too many to show. */
export function withEvidence(thrown: unknown, sequence: Sequence, arrived: number): unknown {
  if (!(thrown instanceof PolicyFault)) return thrown;
  if (arrived > LONGEST_SHOWN) return new PolicyFault(thrown.policy, `${thrown.reason} (at request ${arrived})`);
  return thrown.shownBy(Array.from({ length: arrived }, (_, time) => sequence[time]));
}
