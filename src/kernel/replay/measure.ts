import Fraction from 'fraction.js';
import type { Budget } from '../budget.js';
import { PolicyFault } from '../errors.js';
import { type Lasso, type Sequence, unroll } from '../lasso.js';
import type { ReplayedSubject, Subject } from '../model.js';
import { type Ratio, ratioOf } from '../ratio.js';
import type { Statement } from '../statement.js';
import { onlineCost } from './online-cost.js';
import { offlineTurnCost, onlineTurnCost, type TurnCost } from './turn-cost.js';

const DEFAULT_REQUESTS = 100_000;
const FEWEST_TURNS = 16;
const MOST_TURNS = 5000;
/** Divisible by the short periods, which an observed average would otherwise blur. */
const OBSERVED_TURNS = 120;

export interface LassoValue {
  readonly online: TurnCost;
  readonly offline: TurnCost;
  readonly ratio: Ratio;
  /** Only an exact value is evidence. Any other is growth that was observed. */
  readonly exact: boolean;
}

/** The limit of ALG/OPT on a lasso with a cycle. Each side gets about `requests` requests to repeat in. */
export function evaluateLasso(subject: Subject, lasso: Lasso, budget: Budget, requests = DEFAULT_REQUESTS): LassoValue {
  const mostTurns = Math.min(MOST_TURNS, Math.max(FEWEST_TURNS, Math.ceil(requests / lasso.cycle.length)));
  const online =
    subject.referee === undefined
      ? observeTurnCost(subject, lasso, Math.min(mostTurns, OBSERVED_TURNS), budget)
      : onlineTurnCost(subject, lasso, mostTurns, budget);
  const offline = offlineTurnCost(subject.model, lasso, mostTurns, budget);
  return { online, offline, ratio: ratioOf(online.perTurn, offline.perTurn), exact: online.exact && offline.exact };
}

function observeTurnCost(subject: ReplayedSubject, lasso: Lasso, turns: number, budget: Budget): TurnCost {
  const [early, late] = [turns, 2 * turns].map((count) => onlineCost(subject, unroll(lasso, count), budget));
  return { perTurn: late.sub(early).div(turns), exact: false };
}

/**
 * Evaluates a lasso, then plays one whole period of it through the plain simulator and the
 * problem's own optimum, which must agree. Every witness passes through here before it is shown.
 */
export function replayLasso(subject: Subject, lasso: Lasso, budget: Budget): LassoValue {
  const value = evaluateLasso(subject, lasso, budget);

  const onlineMismatch = mismatch(value.online, lasso, (sequence) => onlineCost(subject, sequence, budget));
  if (onlineMismatch !== undefined) {
    const causes = 'It keeps state outside what init returns, or its normalise changes what it does';
    throw new PolicyFault(subject.name, `costs differently when resumed from a copy. ${causes}`, onlineMismatch);
  }

  const offlineMismatch = mismatch(value.offline, lasso, (sequence) => {
    const { lower, upper } = subject.model.optimum(sequence, budget);
    return lower === upper ? new Fraction(lower) : undefined;
  });
  if (offlineMismatch !== undefined) {
    throw new Error(`the work function and the optimum disagree on ${offlineMismatch.join(' ')}`);
  }
  return value;
}

/** The sequence on which `costOf` contradicts the cost per turn, if it does. */
function mismatch(
  { perTurn, repeats }: TurnCost,
  lasso: Lasso,
  costOf: (sequence: number[]) => Fraction | undefined,
): number[] | undefined {
  if (repeats === undefined) return undefined;
  // One more turn, since a lookahead sees the end coming during the last.
  const shorter = unroll(lasso, repeats.lead + 1);
  const longer = unroll(lasso, repeats.lead + 1 + repeats.period);
  const [before, after] = [costOf(shorter), costOf(longer)];
  if (before === undefined || after === undefined) return undefined;
  return after.sub(before).equals(perTurn.mul(repeats.period)) ? undefined : longer;
}

/** Costs are in the model's units: for each turn of a cycle, or for the whole of a finite sequence. */
export interface Measure {
  readonly online: Fraction;
  readonly offline: Fraction;
  readonly ratio: Ratio;
  /** False for growth that was only observed, and where `offline` is only an upper bound on the optimum. */
  readonly exact: boolean;
}

/** Plays a lasso through the plain simulator, beside the optimum or a second policy. */
export function measureLasso({ subject, versus }: Statement<Subject>, lasso: Lasso, budget: Budget): Measure {
  const { online, offline: optimum } = replayLasso(subject, lasso, budget);
  const offline = versus ? replayLasso(versus, lasso, budget).online : optimum;
  return measure(online.perTurn, offline.perTurn, online.exact && offline.exact);
}

export function measureSequence({ subject, versus }: Statement<Subject>, sequence: Sequence, budget: Budget): Measure {
  const online = onlineCost(subject, sequence, budget);
  if (versus) return measure(online, onlineCost(versus, sequence, budget), true);
  const { lower, upper } = subject.model.optimum(sequence, budget);
  return measure(online, new Fraction(upper), lower === upper);
}

function measure(online: Fraction, offline: Fraction, exact: boolean): Measure {
  return { online, offline, ratio: ratioOf(online, offline), exact };
}
