import { mayBeEndless } from '../../common/may-be-endless.js';
import { approximate } from '../../common/numbers.js';
import { seededCoin } from '../../common/seeded-coin.js';
import { untilRepeat } from '../../common/until-repeat.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { compareRatios } from '../../kernel/ratio.js';
import { arrivalsOf, PLAIN } from '../../kernel/referee.js';
import { measureSequence, policyTurnCost } from '../../kernel/replay/measure.js';
import { playThrough } from '../../kernel/replay/online-cost.js';
import { offlineTurnCost } from '../../kernel/replay/turn-cost.js';
import { boundLasso, evaluateLasso, type LassoValue } from '../witness/lasso-value.js';
import { usesChance } from '../witness/sampled-costs.js';
import { evaluateSequence, SEARCH_RUNS } from '../witness/sequence-value.js';
import { lengthOf } from '../witness/shrink-lasso.js';
import { shownOn, unlessTooLarge } from './faults.js';
import { LiteralWalk } from './product/literal-walk.js';
import { type ProductEdge, type ProductGraph, stepEffort } from './product/product-graph.js';
import { NO_SCORE, scoreOfRatio, TOLERANCE } from './search-record.js';
import type { SearchSpace } from './search-space.js';

const REPLAY_EFFORT = 20;
const REPLAYED_EFFORT_PER_REQUEST = 3;
const SCHEDULED_EFFORT_PER_REQUEST = 30;
/** A lasso whose state does not come back is first ranked by its growth over this many turns. */
const FEW_TURNS = 16;
/**
 * The average over a fixed number of turns can overstate the long-run cost, and a search would exploit that.
 * So a new best score must hold up at each of these numbers of turns.
 */
const CONFIRMING_TURNS = [120, 168, 96];
const SAMPLED_REQUESTS = 4000;
/** Solving a Markov chain exactly takes cubic time. */
const MOST_OUTCOMES = 40;

/**
 * Scores literal requests, and offers them if they are the best so far. A strict hunt passes an empty cycle.
 * Requests that may not come are steered to ones that may. A `thorough` score never rests on an estimate.
 */
export function scoreLiteral(space: SearchSpace, attack: Lasso, thorough = false): number {
  const { target, record } = space;
  const lasso = unlessTooLarge(() => space.steered(attack));
  if (lasso === undefined) return NO_SCORE;
  try {
    const score =
      unlessTooLarge(() => (record.aim.strict ? scoreSequence : scoreLasso)(space, lasso, thorough)) ?? NO_SCORE;
    if (score !== NO_SCORE) record.tried(lengthOf(lasso));
    return score;
  } catch (thrown) {
    throw shownOn(thrown, target, lasso, record.meter.budget);
  }
}

/** Scores a path that stops where the input may not end, by the nearest sequence that may. Any other has no score. */
export function scoreCompleted(space: SearchSpace, graph: ProductGraph, path: readonly ProductEdge[]): number {
  const end = path.at(-1)?.to;
  return end === undefined || graph.mayEnd(end) ? NO_SCORE : scoreLiteral(space, graph.spellPath(path));
}

function scoreSequence(space: SearchSpace, lasso: Lasso): number {
  const { graph, target, record } = space;
  if (graph !== undefined) {
    const walk = new LiteralWalk(graph);
    const path = lasso.prefix.map((request) => walk.follow({ request, tag: PLAIN }));
    return space.scorePath(graph, path);
  }
  record.meter.charge(REPLAY_EFFORT + lasso.prefix.length);
  const { online, offline } = measureSequence(target, lasso.prefix, record.meter.budget);
  const ratio = space.ratio(online, offline);
  const score = scoreOfRatio(ratio);
  if (usesChance(target, record.meter.budget)) return score > record.bestScore ? scoreByMean(space, lasso) : score;
  if (record.wants(score, lasso.prefix.length)) space.offer(lasso, ratio);
  return score;
}

/** One run of a black box that uses chance may have been unlucky, and a search would exploit that. */
function scoreByMean(space: SearchSpace, lasso: Lasso): number {
  const { meter } = space.record;
  meter.charge(SEARCH_RUNS * lasso.prefix.length);
  const { online, offline } = evaluateSequence(space.target, lasso.prefix, meter.budget);
  const ratio = space.ratio(online, offline);
  space.offer(lasso, ratio, 'observed');
  return scoreOfRatio(ratio);
}

function scoreLasso(space: SearchSpace, lasso: Lasso, thorough: boolean): number {
  const { graph, target, record } = space;
  if (graph === undefined) return scoreByReplay(space, lasso, REPLAYED_EFFORT_PER_REQUEST);
  if (!target.versus && mayBeEndless(target.subject.model))
    return scoreByReplay(space, lasso, SCHEDULED_EFFORT_PER_REQUEST);
  const walk = new LiteralWalk(graph);
  const cycle = unlessTooLarge(() => walkUntilRepeat(graph, walk, lasso, FEW_TURNS + space.capacity));
  if (cycle === undefined) {
    const state = graph.policy.state(walk.node.state);
    const { subject } = graph.policy.machine;
    const estimate = thorough ? undefined : estimateIfPoor(space, subject, lasso, state.outcomes.length);
    return estimate ?? scoreByReplay(space, lasso, 2 * stepEffort(state));
  }
  const score = space.cycleScore(cycle);
  if (record.wants(score, lengthOf(lasso))) space.offer(lasso, space.cycleRatio(cycle));
  return score;
}

function walkUntilRepeat(
  graph: ProductGraph,
  walk: LiteralWalk,
  lasso: Lasso,
  mostTurns: number,
): ProductEdge[] | undefined {
  const { prefix, cycle } = arrivalsOf(graph.policy.machine.referee, lasso);
  for (const arrival of prefix) walk.follow(arrival);
  const path: ProductEdge[] = [];
  const takeTurn = (turns: number): boolean => {
    for (const arrival of cycle) path.push(walk.follow(arrival));
    return turns + 1 < mostTurns;
  };
  return untilRepeat(path, () => walk.key(cycle), takeTurn)?.cycle;
}

/** For a black box, a state or a work function that is slow to repeat, or a distribution that only converges. */
function scoreByReplay(space: SearchSpace, lasso: Lasso, effortPerRequest: number): number {
  const { target, record } = space;
  const evaluate = (turns: number): LassoValue => {
    record.meter.charge(effortPerRequest * (lasso.prefix.length + turns * lasso.cycle.length));
    // Where the work function can be played, a schedule is worth a search only to confirm a new best score.
    const isFirstLook = turns === FEW_TURNS && !mayBeEndless(target.subject.model);
    const measure = isFirstLook ? evaluateLasso : boundLasso;
    return measure(target, lasso, record.meter.budget, turns * lasso.cycle.length);
  };
  let value = evaluate(FEW_TURNS);
  for (const [index, turns] of CONFIRMING_TURNS.entries()) {
    if (value.exact) break;
    const score = scoreOfRatio(value.ratio);
    if (score <= record.bestScore + TOLERANCE) return score;
    const longer = evaluate(turns);
    if (index === 0 || longer.exact || compareRatios(longer.ratio, value.ratio) < 0) value = longer;
  }
  space.offer(lasso, value.ratio, value.exact ? 'exact' : 'observed');
  return scoreOfRatio(value.ratio);
}

/** An estimate from one live run, far cheaper than `scoreByReplay`. Undefined if it suggests a new best score. */
function estimateIfPoor(
  space: SearchSpace,
  subject: OnlineSubject,
  lasso: Lasso,
  outcomes: number,
): number | undefined {
  if (outcomes > MOST_OUTCOMES) return NO_SCORE;
  const { meter, coin, bestScore } = space.record;
  const turns = outcomes > 1 ? Math.ceil(SAMPLED_REQUESTS / lasso.cycle.length) : FEW_TURNS;
  meter.charge((turns + 4 * FEW_TURNS) * lasso.cycle.length);
  const seed = coin(2 ** 31);
  const [early, late] = [FEW_TURNS, FEW_TURNS + turns].map((count) =>
    playThrough(subject, unroll(lasso, count), seededCoin(seed), meter.budget),
  );
  const { versus } = space.target;
  const mostTurns = FEW_TURNS + 2 * space.capacity;
  const { perTurn } = versus
    ? policyTurnCost(versus, lasso, mostTurns, meter.budget)
    : offlineTurnCost(subject.model, lasso, mostTurns, meter.budget);
  const estimate = space.score((late - early) / turns, approximate(perTurn));
  return estimate <= bestScore + TOLERANCE ? estimate : undefined;
}
