/** The user's arguments or files are wrong. The message says what, where, and what to do next. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Thrown by a referee or a snapshot at the policy's mistake. It becomes a `PolicyFault` on its way out. */
export class IllegalMove extends Error {
  override readonly name = 'IllegalMove';
}

/** A policy broke the rules, threw, hung or kept hidden state. */
export class PolicyFault extends Error {
  override readonly name = 'PolicyFault';

  constructor(
    readonly policy: string,
    /** Completes the sentence that starts with the policy's name. */
    readonly reason: string,
    /** Literal requests that show the fault, where they are known. */
    readonly sequence?: readonly number[],
  ) {
    const evidence = sequence === undefined ? '' : `\nSequence that shows it: ${sequence.join(' ') || '(empty)'}`;
    super(`policy ${policy} ${reason}${evidence}`);
  }

  shownBy(sequence: readonly number[]): PolicyFault {
    return new PolicyFault(this.policy, this.reason, sequence);
  }
}

export type Limit = 'time' | 'memory' | 'size' | 'interrupt';

/** Work stopped before an exact answer. Engines catch it and report how far they got. */
export class LimitReached extends Error {
  override readonly name = 'LimitReached';

  constructor(
    readonly limit: Limit,
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Turns whatever a policy's code threw into a fault that names the policy. */
export function blame(policy: string, thrown: unknown): Error {
  if (thrown instanceof PolicyFault || thrown instanceof LimitReached || thrown instanceof InputError) return thrown;
  if (thrown instanceof IllegalMove) return new PolicyFault(policy, thrown.message);
  return new PolicyFault(policy, `threw: ${messageOf(thrown)}`);
}
