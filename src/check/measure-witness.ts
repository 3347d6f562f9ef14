import Fraction from 'fraction.js';
import type { Budget } from '../kernel/budget.js';
import { LimitReached } from '../kernel/errors.js';
import { replayLasso } from '../kernel/lasso/replay-lasso.js';
import { type Lasso, unroll } from '../kernel/lasso.js';
import { onlineCost } from '../kernel/online-cost.js';
import { type Ratio, ratioOf } from '../kernel/ratio.js';
import type { Subject } from '../kernel/subject.js';

/** Costs are in the model's units: for each turn of a cycle, or for the whole of a finite sequence. */
export interface Measure {
  readonly online: Fraction;
  readonly offline: Fraction;
  readonly ratio: Ratio;
  /** False for growth that was only observed. */
  readonly exact: boolean;
}

/** Plays a witness through the plain simulator, beside the optimum or a second policy. */
export function measureWitness(subject: Subject, versus: Subject | undefined, witness: Lasso, budget: Budget): Measure {
  if (witness.cycle.length === 0) return measureSequence(subject, versus, unroll(witness, 0), budget);
  const replayed = replayLasso(subject, witness, budget);
  const { online } = replayed;
  const offline = versus ? replayLasso(versus, witness, budget).online : replayed.offline;
  return measure(online.perTurn, offline.perTurn, online.exact && offline.exact);
}

function measureSequence(subject: Subject, versus: Subject | undefined, sequence: number[], budget: Budget): Measure {
  const online = onlineCost(subject, sequence, budget);
  if (versus) return measure(online, onlineCost(versus, sequence, budget), true);
  const { lower, upper } = subject.model.optimum(sequence, budget);
  if (lower !== upper) throw new LimitReached('size', 'the exact optimum of the witness is out of reach');
  return measure(online, new Fraction(lower), true);
}

function measure(online: Fraction, offline: Fraction, exact: boolean): Measure {
  return { online, offline, ratio: ratioOf(online, offline), exact };
}
