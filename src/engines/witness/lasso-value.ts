import Fraction from 'fraction.js';
import { mayBeEndless } from '../../common/may-be-endless.js';
import type { Budget } from '../../kernel/budget.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Subject } from '../../kernel/model.js';
import { competitiveRatio } from '../../kernel/objective.js';
import type { Ratio } from '../../kernel/ratio.js';
import { policyTurnCost, turnsToRepeat } from '../../kernel/replay/measure.js';
import { offlineTurnCost, onlineTurnCost, type TurnCost } from '../../kernel/replay/turn-cost.js';
import type { Sides } from '../../kernel/statement.js';
import { lateTurnCount } from './late-turns.js';
import { cheaperSchedules } from './periodic-schedule.js';
import { chanceBox, missesAfter } from './sampled-costs.js';
import type { StepMemo } from './step-memo.js';

/** A quick search for a schedule may do this much work for each request of the lasso. */
const WORK_PER_REQUEST = 2000;
const QUICK_LOOK_TURNS = 16;

/** What a search makes of a lasso. Nothing in it has been checked. */
export interface LassoValue {
  readonly online: TurnCost;
  readonly offline: TurnCost;
  readonly ratio: Ratio;
  /** Set if both sides repeat. Any other value is growth that was observed. */
  readonly exact: boolean;
  /** Set if `offline` is one schedule's cost, so that the lasso's ratio may be higher. */
  readonly bySchedule?: boolean;
}

/** The limit of the ratio on a lasso with a cycle. Each side gets about `requests` requests to repeat in. */
export function evaluateLasso(
  { subject, versus }: Sides,
  lasso: Lasso,
  budget: Budget,
  requests?: number,
  memo?: StepMemo,
): LassoValue {
  const turns = turnsToRepeat(lasso, requests);
  return lassoValue(
    subject,
    sideTurnCost(subject, lasso, turns, budget, memo),
    versus ? sideTurnCost(versus, lasso, turns, budget, memo) : offlineTurnCost(subject.model, lasso, turns, budget),
  );
}

/** Like `evaluateLasso`, but a periodic schedule stands in for a work function that does not repeat. */
export function boundLasso(sides: Sides, lasso: Lasso, budget: Budget, requests?: number, memo?: StepMemo): LassoValue {
  const { subject, versus } = sides;
  if (versus !== undefined) return evaluateLasso(sides, lasso, budget, requests, memo);
  const played = mayBeEndless(subject.model) ? undefined : evaluateLasso(sides, lasso, budget, requests, memo);
  if (played && (played.offline.exact || !played.online.exact)) return played;

  const work = WORK_PER_REQUEST * (lasso.prefix.length + lasso.cycle.length);
  const best = [...cheaperSchedules(subject.model, lasso, work, budget)].at(-1);
  if (played && !best?.isOptimal) return played;
  if (best === undefined) return evaluateLasso(sides, lasso, budget, requests, memo);
  const online = played?.online ?? memoisedTurnCost(subject, lasso, turnsToRepeat(lasso, requests), budget, memo);
  return { ...lassoValue(subject, online, { perTurn: best.perTurn, exact: true }), bySchedule: true };
}

/** For a black box that uses chance it is one run's. Only a look at many turns waits for such a cache to settle. */
function sideTurnCost(side: Subject, lasso: Lasso, mostTurns: number, budget: Budget, memo?: StepMemo): TurnCost {
  const box = chanceBox(side, budget);
  if (box === undefined) return memoisedTurnCost(side, lasso, mostTurns, budget, memo);
  const late = lateTurnCount(side.model, lasso);
  const turns = Math.min(mostTurns, late);
  const warmUp = turns > QUICK_LOOK_TURNS ? late : turns;
  return { perTurn: new Fraction(missesAfter(box, lasso, warmUp, turns, budget), turns), exact: false };
}

function memoisedTurnCost(side: Subject, lasso: Lasso, mostTurns: number, budget: Budget, memo?: StepMemo): TurnCost {
  if (side.referee === undefined) return policyTurnCost(side, lasso, mostTurns, budget);
  return onlineTurnCost(side, lasso, mostTurns, budget, memo?.machineFor(side));
}

function lassoValue({ model }: Subject, online: TurnCost, offline: TurnCost): LassoValue {
  const ratio = competitiveRatio(model.objective, online.perTurn, offline.perTurn);
  return { online, offline, ratio, exact: online.exact && offline.exact };
}
