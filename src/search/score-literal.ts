import type { Lasso } from '../core/lasso.js';
import { compareRatios } from '../core/ratio.js';
import { PLAIN } from '../core/referee.js';
import { evaluateLasso, type LassoValue } from '../simulate/lasso/evaluate-lasso.js';
import { lengthOf } from '../simulate/lasso/shrink-lasso.js';
import { onlineCost } from '../simulate/online-cost.js';
import type { Arena, Edge } from './arena/arena.js';
import { arrivalsOf, LiteralWalk } from './arena/literal-walk.js';
import { stepEffort } from './arena/policy-table.js';
import { cycleRatio } from './arena/spell-path.js';
import { shownOn, unlessTooLarge } from './faults.js';
import { type Ground, ratioBeyond, roughRatio } from './ground.js';
import { NO_SCORE, scoreOfRatio, TOLERANCE } from './scout.js';

const FEW_TURNS = 16;
/** An average over a fixed number of turns can overshoot, and a search would exploit that. It rarely does in all three. */
const CONFIRMING_TURNS = [120, 168, 96];
const REPLAY_EFFORT = 20;

/** Scores literal requests, and offers them if they are the best so far. A strict hunt passes an empty cycle. */
export function scoreLiteral(ground: Ground, lasso: Lasso): number {
  const { quarry, scout } = ground;
  try {
    return unlessTooLarge(() => (scout.aim.strict ? scoreSequence : scoreLasso)(ground, lasso)) ?? NO_SCORE;
  } catch (thrown) {
    throw shownOn(thrown, quarry.subject, lasso, scout.meter.budget);
  }
}

function scoreSequence(ground: Ground, lasso: Lasso): number {
  const { arena, quarry, scout } = ground;
  if (arena !== undefined) {
    const walk = new LiteralWalk(arena);
    const path = lasso.prefix.map((request) => walk.follow({ request, tag: PLAIN }));
    return ground.scorePath(arena, path);
  }
  scout.meter.charge(REPLAY_EFFORT + lasso.prefix.length);
  const online = onlineCost(quarry.subject, lasso.prefix, scout.meter.budget);
  const ratio = ratioBeyond(
    ground.additive,
    online,
    quarry.subject.model.optimum(lasso.prefix, scout.meter.budget).upper,
  );
  const score = scoreOfRatio(ratio);
  if (scout.wants(score, lasso.prefix.length)) scout.offer(quarry, lasso, ratio);
  return score;
}

function scoreLasso(ground: Ground, lasso: Lasso): number {
  const { arena, quarry, scout } = ground;
  if (arena === undefined) return scoreSlowly(ground, lasso, REPLAY_EFFORT / FEW_TURNS);
  const walk = new LiteralWalk(arena);
  const cycle = walkUntilRepeat(arena, walk, lasso);
  if (cycle === undefined) return scoreSlowly(ground, lasso, stepEffort(walk.position.row));
  const score = roughRatio(cycle);
  if (scout.wants(score, lengthOf(lasso))) scout.offer(quarry, lasso, cycleRatio(cycle));
  return score;
}

function walkUntilRepeat(arena: Arena, walk: LiteralWalk, lasso: Lasso): Edge[] | undefined {
  const { prefix, cycle } = arrivalsOf(arena, lasso);
  for (const arrival of prefix) walk.follow(arrival);
  const path: Edge[] = [];
  const turnStarts = new Map<string, number>();
  while (turnStarts.size < FEW_TURNS) {
    const key = walk.key(cycle);
    if (turnStarts.has(key)) return path.slice(turnStarts.get(key));
    turnStarts.set(key, path.length);
    for (const arrival of cycle) path.push(walk.follow(arrival));
  }
  return undefined;
}

/** For a state that is unseen, slow to come back, or a distribution that only converges. */
function scoreSlowly({ quarry, scout }: Ground, lasso: Lasso, effortPerRequest: number): number {
  const evaluate = (turns: number): LassoValue => {
    scout.meter.charge(2 * effortPerRequest * (lasso.prefix.length + turns * lasso.cycle.length));
    return evaluateLasso(quarry.subject, lasso, scout.meter.budget, turns * lasso.cycle.length);
  };
  let value = evaluate(FEW_TURNS);
  for (const [index, turns] of CONFIRMING_TURNS.entries()) {
    if (value.exact) break;
    const score = scoreOfRatio(value.ratio);
    if (score <= Math.max(scout.scores.exact, scout.scores.observed) + TOLERANCE) return score;
    const longer = evaluate(turns);
    if (index === 0 || longer.exact || compareRatios(longer.ratio, value.ratio) < 0) value = longer;
  }
  scout.offer(quarry, lasso, value.ratio, value.exact ? 'exact' : 'observed');
  return scoreOfRatio(value.ratio);
}
