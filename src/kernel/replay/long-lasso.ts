import Fraction from 'fraction.js';
import type { Budget } from '../budget.js';
import { demand, PolicyFault } from '../errors.js';
import { requireLasso } from '../input.js';
import type { Model, OnlineSubject, Subject } from '../model.js';
import { competitiveRatio } from '../objective.js';
import { safeInteger } from '../ratio.js';
import { identityOn, type RenamedLasso, renamingByShift, requestsOf, requireRenaming } from '../renamed-lasso.js';
import type { Statement } from '../statement.js';
import { type LiveRun, optimumRun, policyRun } from './live-run.js';
import type { Measure } from './measure.js';
import { costFrom } from './online-cost.js';

/** A stretch of a lasso's endless sequence, after its prefix, on which one side's cost is measured. */
export interface Stretch {
  readonly start: number;
  readonly length: number;
  /** Whether the side's state is said to come back at its end, renamed as the requests are. */
  readonly repeats: boolean;
}

/** A lasso for a large cache, with a stretch for the policy and one for the optimum or the second policy. */
export interface LongLasso {
  readonly lasso: RenamedLasso;
  readonly stretches: readonly [Stretch, Stretch];
}

/** A policy that needed its `normalise` to come back must pay the same without it, for so many further requests. */
const PLAIN_REQUESTS = 200_000;

interface StretchCost {
  readonly cost: number;
  readonly exact: boolean;
}

/**
 * If one renaming takes both a side's state and all later requests from the start of a stretch to its end, then every
 * further stretch of that length costs the same. So each side is played once, and its state is read twice.
 * That spares a copy of the state at each step, which a large cache cannot afford. An engine proposes the stretches.
 */
export function measureLongLasso(
  statement: Statement<Subject>,
  evidence: LongLasso,
  budget: Budget,
  plainRequests = PLAIN_REQUESTS,
): Measure {
  const { subject, versus } = statement;
  const { model } = subject;
  const { lasso, stretches } = evidence;
  demand(model.input === undefined || model.input.cap !== undefined, 'the adversary is restricted');
  requireLasso(model, lasso, 1);
  for (const side of [subject, versus ?? subject]) requireRenaming(side.model, lasso);
  const [online, offline] = [subject, versus].map((side, index) => {
    const { start, length } = stretches[index];
    demand(start >= lasso.prefix.length && length > 0 && lasso.cycle.length > 0, 'a stretch is not in the cycle');
    const requests = requestsOf(lasso, start + length + lasso.cycle.length);
    const { cost, exact } = side
      ? policyCost(side, lasso, requests, stretches[index], budget)
      : optimumCost(model, lasso, requests, stretches[index], budget);
    if (exact && side?.referee?.normalise)
      requireAlikePlain(side, lasso, stretches[index], cost, plainRequests, budget);
    return { perTurn: new Fraction(safeInteger(cost), length).mul(lasso.cycle.length), exact };
  });
  const ratio = competitiveRatio(model.objective, online.perTurn, offline.perTurn);
  return { online: online.perTurn, offline: offline.perTurn, ratio, exact: online.exact && offline.exact };
}

/** The stretch is also solved by the problem's own optimum, which must agree. */
function optimumCost(
  model: Model,
  lasso: RenamedLasso,
  requests: Uint32Array,
  stretch: Stretch,
  budget: Budget,
): StretchCost {
  const found = costOn(optimumRun(model, requests, budget), model, lasso, requests, stretch);
  const costUpTo = (end: number): number => model.optimum(requests.subarray(0, end), budget).upper;
  if (costUpTo(stretch.start + stretch.length) - costUpTo(stretch.start) === found.cost) return found;
  throw new Error('the work function and the optimum disagree on a long lasso');
}

function policyCost(
  subject: Subject,
  lasso: RenamedLasso,
  requests: Uint32Array,
  stretch: Stretch,
  budget: Budget,
): StretchCost {
  if (subject.referee === undefined) {
    const played = requests.subarray(0, stretch.start + stretch.length);
    return { cost: costFrom(subject, played, stretch.start, budget), exact: false };
  }
  return costOn(policyRun(subject, requests, budget), subject.model, lasso, requests, stretch);
}

function requireAlikePlain(
  subject: OnlineSubject,
  lasso: RenamedLasso,
  { start, length }: Stretch,
  cost: number,
  further: number,
  budget: Budget,
): void {
  const end = start + length + further;
  const run = policyRun(subject, requestsOf(lasso, end), budget);
  run.playTo(start);
  for (let time = start + length; time <= end; time += length) {
    if (totalOf(run.playTo(time)) === cost) continue;
    throw new PolicyFault(subject.name, `pays differently with its normalise than without, by request ${time}`);
  }
}

function totalOf(costs: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < costs.length; index++) total += costs[index];
  return total;
}

function costOn(
  run: LiveRun,
  { symmetry }: Model,
  lasso: RenamedLasso,
  requests: Uint32Array,
  { start, length, repeats }: Stretch,
): StretchCost {
  const renaming = repeats ? renamingByShift(lasso, requests, length) : undefined;
  run.playTo(start);
  const expected = renaming && symmetry.admits(renaming) ? run.key(renaming) : undefined;
  const cost = totalOf(run.playTo(start + length));
  return { cost, exact: expected !== undefined && run.key(identityOn(lasso)) === expected };
}
