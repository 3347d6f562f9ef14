import { closest, distance } from 'fastest-levenshtein';

// The ways in which work ends without an answer: bad input, a faulty policy, flawed evidence, or a limit.

/**
 * An option, a name, a parameter or a file is wrong, or a proof was asked of code that keeps something outside its
 * state.
 */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Thrown by a referee or a snapshot at the policy's mistake. It becomes a `PolicyFault` on its way out. */
export class IllegalMove extends Error {
  override readonly name = 'IllegalMove';
}

/** A policy broke the rules, threw, hung, or acted differently from a copy of its state. */
export class PolicyFault extends Error {
  override readonly name = 'PolicyFault';

  constructor(
    /** The name of the policy. */
    readonly policy: string,
    /** What it did. This completes a sentence that starts with the policy's name. */
    readonly reason: string,
    /** Requests that show the fault, where they are known. */
    readonly sequence?: readonly number[],
    /** The words for the requests, by number, where the problem has any. */
    readonly names?: readonly string[],
  ) {
    const words = sequence?.map((request) => names?.[request] ?? request);
    const evidence = words === undefined ? '' : `\nSequence that shows it: ${words.join(' ') || '(empty)'}`;
    super(`policy ${policy} ${reason}${evidence}`);
  }

  /** The same fault, with these requests as its sequence. */
  shownBy(sequence: readonly number[]): PolicyFault {
    return new PolicyFault(this.policy, this.reason, sequence, this.names);
  }
}

export type Limit = 'time' | 'memory' | 'size' | 'interrupt';

/** A limit stopped the work. Engines catch it, so a call throws it only if there was nothing to report yet. */
export class LimitReached extends Error {
  override readonly name = 'LimitReached';

  constructor(
    /** `'time'`, `'memory'` or `'size'`. A call never throws the fourth value, `'interrupt'`. */
    readonly limit: Limit,
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Turns whatever a policy's code threw into a fault that names the policy. `place` ends the sentence. */
export function blame(policy: string, thrown: unknown, place = '', names?: readonly string[]): Error {
  if (thrown instanceof PolicyFault || thrown instanceof LimitReached || thrown instanceof InputError) return thrown;
  const reason = thrown instanceof IllegalMove ? thrown.message : `threw: ${messageOf(thrown)}`;
  return new PolicyFault(policy, reason + place, undefined, names);
}

const MOST_LISTED = 12;

/** An error for a name that is not among `known`, with the nearest one. */
export function unknownName(what: string, name: string, known: readonly string[]): InputError {
  const problem = `unknown ${what} "${name}"`;
  if (known.length === 0) return new InputError(`${problem}: there are none here`);
  const nearest = closest(name, [...known]);
  const isNear = distance(name, nearest) <= Math.max(2, name.length / 2);
  const guess = isNear ? ` Did you mean "${nearest}"?` : '';
  const choices = known.length <= MOST_LISTED ? `Known: ${known.join(', ')}.` : '`worstcase list` shows them all.';
  return new InputError(`${problem}.${guess} ${choices}`);
}

const LONGEST_SHOWN = 10_000;

/** Adds to a policy's fault the requests that led to it, or their number if they are too many to show. */
export function withSequence(thrown: unknown, sequence: ArrayLike<number>, arrived: number): unknown {
  if (!(thrown instanceof PolicyFault)) return thrown;
  if (arrived > LONGEST_SHOWN) return new PolicyFault(thrown.policy, `${thrown.reason} (at request ${arrived})`);
  return thrown.shownBy(Array.from({ length: arrived }, (_, time) => sequence[time]));
}

/** The evidence does not show what is claimed. The message says where it fails. */
export class Rejection extends Error {
  override readonly name = 'Rejection';
}

export function demand(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new Rejection(complaint);
}
