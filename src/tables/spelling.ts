import { untilRepeat } from '../common/until-repeat.js';
import { LimitReached } from '../kernel/errors.js';
import type { Lasso } from '../kernel/lasso.js';
import { type Arrival, isRequest } from '../kernel/referee.js';
import type { Renaming, Symmetry } from '../kernel/symmetry.js';

const LONGEST_CYCLE = 1_000_000;

/** By canonical name: the literal request. */
type Literals = (number | undefined)[];

/** An edge between canonical states. */
export interface CanonicalStep {
  /** In the names before the step. Absent for a move that needs no request. */
  readonly arrival?: Arrival;
  /** Covers every request that the state after the step mentions, on either side. */
  readonly renaming: Renaming;
}

export interface CanonicalLasso {
  /** The renaming that made the first state canonical. */
  readonly start: Renaming;
  readonly prefix: readonly CanonicalStep[];
  /** Ends in the canonical state in which it starts. Empty for a finite path. */
  readonly cycle: readonly CanonicalStep[];
  /** What that state still owes, in its own names. */
  readonly owed: readonly number[];
}

/**
 * The literal requests that take a path of canonical steps. The canonical cycle is repeated until the literal
 * requests come back too. Past `mostSteps` steps it throws.
 */
export function spellLasso(
  symmetry: Symmetry,
  { start, prefix, cycle, owed }: CanonicalLasso,
  mostSteps = Infinity,
): Lasso {
  const requests: number[] = [];
  let literals = inverse(start);
  // A name that stands for nothing yet takes the lowest request of its kind that is free.
  const literal = (name: number): number => {
    const inUse = literals.filter((request) => request !== undefined);
    literals[name] ??= symmetry.standIn(name, inUse);
    return literals[name];
  };
  const follow = ({ arrival, renaming }: CanonicalStep): void => {
    if (arrival !== undefined) {
      const request = literal(arrival.request);
      if (isRequest(arrival.tag)) requests.push(request);
    }
    literals = afterRenaming(literals, renaming);
  };
  const takeTurn = (turns: number): boolean => {
    for (const step of cycle) follow(step);
    return turns * cycle.length <= mostSteps && requests.length <= LONGEST_CYCLE;
  };

  for (const step of prefix) follow(step);
  const lasso = untilRepeat(requests, () => literals.join(), takeTurn);
  if (lasso === undefined) throw new LimitReached('size', 'the lasso is too long to write out');

  const suffix = owed.map(literal).filter((request) => !lasso.cycle.includes(request));
  if (suffix.length === 0) return lasso;
  return cycle.length === 0 ? { prefix: [...lasso.prefix, ...suffix], cycle: [] } : { ...lasso, suffix };
}

/** From the new names back to the old. */
export function inverse(renaming: Renaming): Literals {
  return afterRenaming([...renaming.keys()], renaming);
}

function afterRenaming(literals: Literals, renaming: Renaming): Literals {
  const next: Literals = [];
  renaming.forEach((name, old) => {
    if (name !== undefined) next[name] = literals[old];
  });
  return next;
}
