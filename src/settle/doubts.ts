import { doubtsAbout, notPure } from '../check/checked.js';
import type { Budget } from '../kernel/budget.js';
import type { Statement } from '../kernel/statement.js';

/** What an upper bound would assume. Code that nothing can be proved about is refused here, before a solver runs. */
export function assumedByProof(statement: Statement, budget: Budget): string[] {
  const outsideState = outsideStateOf(statement, budget);
  if (outsideState !== undefined) throw notPure(outsideState);
  return [...doubtsAbout(statement, budget).assumes];
}

/** Why the statement's code is no function of its state, if that is known by now. */
export function outsideStateOf(statement: Statement, budget: Budget): string | undefined {
  return doubtsAbout(statement, budget, { kind: 'sequence', sequence: [] }).outsideState;
}
