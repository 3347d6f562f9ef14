import { untilRepeat } from '../common/until-repeat.js';
import { LimitReached } from '../kernel/errors.js';
import type { Lasso } from '../kernel/lasso.js';
import { type Arrival, isRequest } from '../kernel/referee.js';
import type { Renaming, Symmetry } from '../kernel/symmetry.js';

const LONGEST_CYCLE = 1_000_000;

/** An edge between canonical states. */
export interface CanonicalStep {
  /** In the names before the step. Absent for a move that needs no request. */
  readonly arrival?: Arrival;
  /** Covers every request that the state after the step mentions, on either side. */
  readonly renaming: Renaming;
}

/** Follows a path of canonical steps, and writes down the literal requests that take it. */
class Speller {
  readonly requests: number[] = [];
  /** By canonical name: the literal request. */
  #literals: (number | undefined)[] = [];

  /** `start` is the renaming that made the first state canonical. */
  constructor(
    private readonly symmetry: Symmetry,
    start: Renaming,
  ) {
    this.#literals = start.map((_, request) => request);
    this.#rename(start);
  }

  /** Equal whenever the canonical names stand for the same literal requests. */
  get key(): string {
    return this.#literals.join();
  }

  /** A name that stands for nothing yet takes the lowest request of its kind that is free. */
  literal(name: number): number {
    const inUse = this.#literals.filter((request) => request !== undefined);
    this.#literals[name] ??= this.symmetry.standIn(name, inUse);
    return this.#literals[name];
  }

  follow({ arrival, renaming }: CanonicalStep): void {
    if (arrival !== undefined) {
      const request = this.literal(arrival.request);
      if (isRequest(arrival.tag)) this.requests.push(request);
    }
    this.#rename(renaming);
  }

  #rename(renaming: Renaming): void {
    const literals: (number | undefined)[] = [];
    renaming.forEach((name, old) => {
      if (name !== undefined) literals[name] = this.#literals[old];
    });
    this.#literals = literals;
  }
}

export interface CanonicalLasso {
  readonly start: Renaming;
  readonly prefix: readonly CanonicalStep[];
  /** Ends in the canonical state in which it starts. Empty for a finite path. */
  readonly cycle: readonly CanonicalStep[];
  /** What that state still owes, in its own names. */
  readonly owed: readonly number[];
}

/** Repeats the canonical cycle until the literal requests come back too. Past `mostSteps` steps it throws. */
export function spellLasso(
  symmetry: Symmetry,
  { start, prefix, cycle, owed }: CanonicalLasso,
  mostSteps = Infinity,
): Lasso {
  const speller = new Speller(symmetry, start);
  for (const step of prefix) speller.follow(step);
  const takeTurn = (turns: number): boolean => {
    for (const step of cycle) speller.follow(step);
    return turns * cycle.length <= mostSteps && speller.requests.length <= LONGEST_CYCLE;
  };
  const lasso = untilRepeat(speller.requests, () => speller.key, takeTurn);
  if (lasso === undefined) throw new LimitReached('size', 'the lasso is too long to write out');

  const suffix = owed.map((name) => speller.literal(name)).filter((request) => !lasso.cycle.includes(request));
  if (suffix.length === 0) return lasso;
  return cycle.length === 0 ? { prefix: [...lasso.prefix, ...suffix], cycle: [] } : { ...lasso, suffix };
}
