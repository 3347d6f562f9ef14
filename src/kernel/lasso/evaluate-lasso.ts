import type { Budget } from '../budget.js';
import { type Lasso, unroll } from '../lasso.js';
import { onlineCost } from '../online-cost.js';
import { type Ratio, ratioOf } from '../ratio.js';
import type { ReplayedSubject, Subject } from '../subject.js';
import { offlineTurnCost } from './offline-turns.js';
import { onlineTurnCost } from './online-turns.js';
import type { TurnCost } from './turn-cost.js';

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
