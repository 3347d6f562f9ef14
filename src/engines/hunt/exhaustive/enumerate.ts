import type { Lasso } from '../../../kernel/lasso.js';
import { shortestPeriod } from '../../witness/shrink-lasso.js';
import { scoreLiteral } from '../score-literal.js';
import { NO_SCORE } from '../search-record.js';
import type { SearchSpace } from '../search-space.js';
import { canonicalSequences, type Share } from './canonical-sequences.js';

/** Scores a share of the sequences or lassos with `length` requests, and says whether it scored them all. */
export function enumerate(ground: SearchSpace, length: number, share: Share): boolean {
  const { scout, quarry } = ground;
  let scoredAll = true;
  for (const sequence of canonicalSequences(quarry.subject.model, length, share)) {
    for (const lasso of scout.aim.strict ? [{ prefix: sequence, cycle: [] }] : lassosOf(sequence)) {
      if (scout.spent) return false;
      if (scoreLiteral(ground, lasso, true) === NO_SCORE) scoredAll = false;
      scout.evaluated++;
    }
  }
  return scoredAll;
}

/** The ways to cut a sequence into a prefix and a cycle, but for those that a shorter lasso also spells. */
function lassosOf(sequence: readonly number[]): Lasso[] {
  return sequence
    .map((_, cut) => ({ prefix: sequence.slice(0, cut), cycle: sequence.slice(cut) }))
    .filter(({ prefix, cycle }) => prefix.at(-1) !== cycle.at(-1))
    .filter(({ cycle }) => shortestPeriod(cycle, Object.is).length === cycle.length);
}
