import type { Budget } from './budget.js';
import type { Lasso, Sequence } from './lasso.js';

/** What the checker cannot learn from the moves alone, since it takes a policy or a problem to be a pure function. */
export interface Doubts {
  /** What the result rests on unchecked. docs/reference/proofs.md lists the words. */
  readonly assumes: Set<string>;
  /** Set if the code is no function of its state, so that nothing is proved of it. A sentence that names the cause. */
  outsideState?: string;
}

/** Runs the checker's `pass` over some evidence, at least once, and adds its doubts about the code that ran. */
export type Audit = (
  pass: () => void,
  doubts: Doubts,
  budget: Budget,
  evidence?: { kind: string; lasso?: Lasso; sequence?: Sequence },
) => void;
