import type { Lasso } from '../../kernel/lasso.js';
import { onlineCost } from '../../kernel/online-cost.js';
import { PLAIN } from '../../kernel/referee.js';
import { lengthOf } from '../witness/shrink-lasso.js';
import type { Arena, Edge } from './arena/arena.js';
import { arrivalsOf, LiteralWalk } from './arena/literal-walk.js';
import { stepEffort } from './arena/policy-table.js';
import { cycleRatio } from './arena/spell-path.js';
import { shownOn, unlessTooLarge } from './faults.js';
import { dismissal, FEW_TURNS, scoreSlowly } from './score-slowly.js';
import { NO_SCORE, scoreOfRatio } from './search-record.js';
import { ratioBeyond, roughRatio, type SearchSpace } from './search-space.js';

const REPLAY_EFFORT = 20;
const REPLAYED_EFFORT_PER_REQUEST = 3;

/**
 * Scores literal requests, and offers them if they are the best so far. A strict hunt passes an empty cycle.
 * A `thorough` score never rests on an estimate.
 */
export function scoreLiteral(ground: SearchSpace, lasso: Lasso, thorough = false): number {
  const { quarry, scout } = ground;
  try {
    return unlessTooLarge(() => (scout.aim.strict ? scoreSequence : scoreLasso)(ground, lasso, thorough)) ?? NO_SCORE;
  } catch (thrown) {
    throw shownOn(thrown, quarry.subject, lasso, scout.meter.budget);
  }
}

function scoreSequence(ground: SearchSpace, lasso: Lasso): number {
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

function scoreLasso(ground: SearchSpace, lasso: Lasso, thorough: boolean): number {
  const { arena, quarry, scout } = ground;
  if (arena === undefined) return scoreSlowly(ground, lasso, REPLAYED_EFFORT_PER_REQUEST);
  const walk = new LiteralWalk(arena);
  const cycle = unlessTooLarge(() => walkUntilRepeat(arena, walk, lasso, FEW_TURNS + ground.capacity));
  if (cycle === undefined) {
    const { row } = walk.position;
    const { subject } = arena.table.machine;
    const estimate = thorough ? undefined : dismissal(ground, subject, lasso, row.state.outcomes.length);
    return estimate ?? scoreSlowly(ground, lasso, 2 * stepEffort(row));
  }
  const score = roughRatio(cycle);
  if (scout.wants(score, lengthOf(lasso))) scout.offer(quarry, lasso, cycleRatio(cycle));
  return score;
}

function walkUntilRepeat(arena: Arena, walk: LiteralWalk, lasso: Lasso, mostTurns: number): Edge[] | undefined {
  const { prefix, cycle } = arrivalsOf(arena, lasso);
  for (const arrival of prefix) walk.follow(arrival);
  const path: Edge[] = [];
  const turnStarts = new Map<string, number>();
  while (turnStarts.size < mostTurns) {
    const key = walk.key(cycle);
    if (turnStarts.has(key)) return path.slice(turnStarts.get(key));
    turnStarts.set(key, path.length);
    for (const arrival of cycle) path.push(walk.follow(arrival));
  }
  return undefined;
}
