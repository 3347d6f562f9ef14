import { InputError } from '../../kernel/errors.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Params } from '../../kernel/params.js';
import type { Subject } from '../../kernel/subject.js';
import { leaderOf } from './aim.js';
import { explained } from './faults.js';
import { scoreLiteral } from './score-literal.js';
import { type HuntTarget, type SearchRecord, TOLERANCE } from './search-record.js';
import { SearchSpace } from './search-space.js';

/** How many instances are tried on the best witness before one is searched. */
const GLANCES = 24;
const INSTANCE_EFFORT = 200;

export type SubjectAt = (params: Params) => Subject;

/**
 * The next instance to search. It climbs from the best so far by trying the best witness on its neighbours,
 * and half of the time takes one blind step more, since a worse instance may need another attack.
 */
export function nextInstance(subjectAt: SubjectAt, given: Params, scout: SearchRecord): HuntTarget {
  const leader = leaderOf(scout.finds);
  const params = leader?.params ?? given;
  let quarry = { params, subject: subjectAt(params) };
  if (leader === undefined) return quarry;

  for (let glance = 0; glance < GLANCES && !scout.finished; glance++) {
    const nearby = neighbour(subjectAt, quarry, scout);
    const score = glanceAt(nearby, leader.witness, scout);
    scout.evaluated++;
    // A tie moves on too: a cost may have to double twice before it tells.
    if (score >= scout.record - TOLERANCE) quarry = nearby;
  }
  return scout.coin(2) === 0 ? quarry : neighbour(subjectAt, quarry, scout);
}

function glanceAt(quarry: HuntTarget, witness: Lasso, scout: SearchRecord): number {
  try {
    return scoreLiteral(new SearchSpace(quarry, scout), witness);
  } catch (thrown) {
    throw explained(thrown, quarry, scout.meter.budget, true);
  }
}

function neighbour(subjectAt: SubjectAt, from: HuntTarget, { coin, meter }: SearchRecord): HuntTarget {
  let quarry = from;
  do {
    meter.charge(INSTANCE_EFFORT);
    const { problem, model } = quarry.subject;
    const varied = Object.entries(problem.vary?.(model.params, coin) ?? {});
    const changes = varied.filter(([name, value]) => value !== model.params[name]);
    const params = { ...quarry.params, ...Object.fromEntries(changes) };
    try {
      quarry = { params, subject: subjectAt(params) };
    } catch (thrown) {
      // The policy need not be defined on every instance.
      if (!(thrown instanceof InputError)) throw thrown;
    }
  } while (coin(2) === 0);
  return quarry;
}
