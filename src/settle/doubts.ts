import { doubtsAbout, notPure } from '../check/checked.js';
import type { Budget } from '../kernel/budget.js';
import type { Statement } from '../kernel/statement.js';

/** What an upper bound would assume. Code that nothing can be proved about is refused here, before a solver runs. */
export function assumedByProof(statement: Statement, budget: Budget): string[] {
  requirePure(statement, budget);
  return [...doubtsAbout(statement, budget).assumes];
}

export function requirePure(statement: Statement, budget: Budget): void {
  const outsideState = outsideStateOf(statement, budget);
  if (outsideState !== undefined) throw notPure(outsideState);
}

/** Why the statement's code is no function of its state, if that is known by now. */
export function outsideStateOf(statement: Statement, budget: Budget): string | undefined {
  return doubtsAbout(statement, budget, { kind: 'sequence', sequence: [] }).outsideState;
}

/** For work on a policy's states that the checker does not repeat. Undefined if the code is no function of its state. */
export function ifPure<Value>(
  statement: Statement,
  budget: Budget,
  work: () => Value,
): { value: Value; assumes?: string[] } | undefined {
  if (outsideStateOf(statement, budget) !== undefined) return undefined;
  let done: { value: Value } | undefined;
  const { assumes, outsideState } = doubtsAbout(statement, budget, undefined, () => {
    // An audit may ask for a second pass, but the work may have used up its time.
    done ??= { value: work() };
  });
  if (done === undefined || outsideState !== undefined) return undefined;
  return { ...done, assumes: assumes.size > 0 ? [...assumes] : undefined };
}
