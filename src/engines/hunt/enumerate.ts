import type { Lasso } from '../../kernel/lasso.js';
import type { Model } from '../../kernel/model.js';
import { shortestPeriod } from '../witness/shrink-lasso.js';
import { scoreLiteral } from './score-literal.js';
import { NO_SCORE } from './search-record.js';
import type { SearchSpace } from './search-space.js';

const HEADS_PER_PART = 8;

/** One of `parts` shares of an enumeration. */
export interface Share {
  readonly part: number;
  readonly parts: number;
}

/** The sequences of a length, one for each class of those that differ only by a renaming. */
export function* canonicalSequences(
  model: Model,
  length: number,
  { part, parts }: Share = { part: 0, parts: 1 },
): Generator<number[]> {
  const atStart = model.offline.mentions(model.offline.start);
  const longer = (head: number[]): number[][] =>
    model.symmetry.candidates([...atStart, ...head]).map((request) => [...head, request]);

  let heads: number[][] = [[]];
  while (heads.length < HEADS_PER_PART * parts && heads[0].length < length) heads = heads.flatMap(longer);
  const stack = heads.filter((_, index) => index % parts === part).reverse();
  for (let head = stack.pop(); head !== undefined; head = stack.pop()) {
    if (head.length === length) yield head;
    else stack.push(...longer(head).reverse());
  }
}

/** Scores a share of the sequences or lassos with `length` requests, and says whether it scored them all. */
export function enumerate(space: SearchSpace, length: number, share: Share): boolean {
  const { record, target } = space;
  let scoredAll = true;
  for (const sequence of canonicalSequences(target.subject.model, length, share)) {
    for (const lasso of record.aim.strict ? [{ prefix: sequence, cycle: [] }] : lassosOf(sequence)) {
      if (record.isSpent) return false;
      if (scoreLiteral(space, lasso, true) === NO_SCORE) scoredAll = false;
      record.evaluated++;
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
