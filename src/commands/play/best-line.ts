import type Fraction from 'fraction.js';
import { approximate } from '../../common/numbers.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Model } from '../../kernel/model.js';
import { competitiveRatio, termsOf } from '../../kernel/objective.js';
import { compareRatios, type Ratio, ZERO } from '../../kernel/ratio.js';

// Once the opponent is fixed, either side of a play is a search for one player. This is that search.

/** About how many moves one pass tries. */
const MOVES_PER_PASS = 40_000;
const WIDE_PASSES = 2;
/** A last pass cuts nothing off, and gives up at these sizes. Moves between known positions are cheap, and new ones are not. */
const FULL_PASS = { moves: 400_000, positions: 5000 };
/** Among lines that are equally far ahead, this lets the numerator of the ratio decide. */
const TIE_BREAK = 1 + 1e-9;

/** The side that the user plays. The adversary wants a high ratio, and the policy a low one. */
export type PlaySide = 'adversary' | 'policy';

/** What the policy and the optimum pay, in the model's units. */
export interface Payments {
  readonly online: Fraction;
  readonly offline: number;
}

export interface PlayPosition<Move> {
  /** Equal only if the same options, at the same costs, follow for ever. */
  readonly key: string | number;
  options(): readonly PlayOption<Move>[];
  /** What ending the sequence here costs. Undefined if it may not end. */
  ending(): Payments | undefined;
}

export interface PlayOption<Move> extends Payments {
  readonly move: Move;
  readonly after: PlayPosition<Move>;
}

export interface PlayGoal {
  readonly side: PlaySide;
  readonly model: Model;
  /** Taken off the numerator of the ratio, in users' units. */
  readonly additive?: Fraction;
  /** A line has at most `most` moves. It has at least `fewest`, unless it runs out of options. */
  readonly fewest: number;
  readonly most: number;
}

export interface PlayLine<Move = number> {
  readonly moves: readonly Move[];
  /** The ratio of the whole sequence, from the cold start. */
  readonly score: Ratio;
  /** Whether the search left nothing out, so that no line has a better score. */
  readonly isBest: boolean;
}

interface Path<Move> extends Payments {
  readonly position: PlayPosition<Move>;
  readonly last?: { readonly move: Move; readonly before: Path<Move> };
}

/** Positive if `score` is better than `other` for this side. */
export function compareScores(side: PlaySide, score: Ratio, other: Ratio): number {
  return side === 'adversary' ? compareRatios(score, other) : compareRatios(other, score);
}

export function scoreOf({ online, offline }: Payments, model: Model, additive = ZERO): Ratio {
  return competitiveRatio(model.objective, online, offline, additive.mul(model.costScale));
}

export function plus(left: Payments, right: Payments): Payments {
  return { online: left.online.add(right.online), offline: left.offline + right.offline };
}

/**
 * The best way to go on from `start`, after `spent`, and the shortest of those. Undefined if none was found that may end.
 * It is a dynamic program over the rounds, which becomes a beam search where a round has too many lines. Those are then
 * ranked by numerator − c · denominator, where c is the best score so far (Dinkelbach's method).
 */
export function bestLine<Move>(
  start: PlayPosition<Move>,
  spent: Payments,
  goal: PlayGoal,
  budget: Budget,
): PlayLine<Move> | undefined {
  const search = new LineSearch({ online: spent.online, offline: spent.offline, position: start }, goal, budget);
  let isBest = false;
  try {
    // A greedy pass gives the first price, and an answer in case the time runs out.
    isBest = search.pass(0, 0);
    for (let pass = 0; pass < WIDE_PASSES && !isBest; pass++) {
      const before = search.best?.score;
      isBest = search.pass(MOVES_PER_PASS, before === undefined || before === 'inf' ? 1 : approximate(before));
      if (search.best?.score === before) break;
    }
    isBest ||= search.fullPass();
  } catch (thrown) {
    if (!(thrown instanceof LimitReached) || thrown.limit === 'interrupt') throw thrown;
  }
  if (search.best === undefined) return undefined;
  const { path, score } = search.best;
  return { moves: movesOf(path), score, isBest: isBest || (goal.side === 'adversary' && score === 'inf') };
}

class LineSearch<Move> {
  best?: { readonly path: Path<Move>; readonly score: Ratio; readonly length: number };
  readonly #options = new Map<string | number, readonly PlayOption<Move>[]>();
  readonly #sign: number;

  constructor(
    private readonly start: Path<Move>,
    private readonly goal: PlayGoal,
    private readonly budget: Budget,
  ) {
    this.#sign = goal.side === 'adversary' ? 1 : -1;
  }

  /** Tries about `effort` moves, but at least one line. Says whether it left nothing out. */
  pass(effort: number, price: number): boolean {
    return this.#walk((layer, branching) => {
      const width = Math.max(1, Math.floor(effort / this.goal.most / branching));
      return layer.length > width ? this.#leading(layer, width, price) : layer;
    });
  }

  /** Says whether it came to the end. */
  fullPass(): boolean {
    let moves = 0;
    return this.#walk((layer, branching) => {
      moves += layer.length * branching;
      const unknown = layer.filter(({ position }) => !this.#options.has(position.key));
      return moves > FULL_PASS.moves || this.#options.size + unknown.length > FULL_PASS.positions ? [] : layer;
    });
  }

  /** Goes through the rounds with the lines that `kept` leaves of each. Says whether those were all. */
  #walk(kept: (layer: Path<Move>[], branching: number) => Path<Move>[]): boolean {
    const { fewest, most } = this.goal;
    let isWhole = true;
    let layer = [this.start];
    for (let length = 0; layer.length > 0; length++) {
      if (length >= fewest) for (const path of layer) this.#offer(path, length);
      if (length === most) break;
      const leading = kept(layer, Math.max(1, this.#optionsOf(layer[0]).length));
      isWhole &&= leading.length === layer.length;
      const ended = length < fewest ? leading.filter((path) => this.#optionsOf(path).length === 0) : [];
      for (const path of ended) this.#offer(path, length);
      layer = this.#grown(leading);
    }
    return isWhole;
  }

  #offer(path: Path<Move>, length: number): void {
    this.budget.tick();
    const ending = path.position.ending();
    if (ending === undefined) return;
    const { side, model, additive } = this.goal;
    const score = scoreOf(plus(path, ending), model, additive);
    const lead = this.best === undefined ? 1 : compareScores(side, score, this.best.score) || this.best.length - length;
    if (lead > 0) this.best = { path, score, length };
  }

  #optionsOf({ position }: Path<Move>): readonly PlayOption<Move>[] {
    this.budget.check();
    const options = this.#options.get(position.key) ?? position.options();
    this.#options.set(position.key, options);
    return options;
  }

  /** Of the lines that reach one position, only those are kept that no other betters on both sides' costs. */
  #grown(layer: readonly Path<Move>[]): Path<Move>[] {
    const byPosition = new Map<string | number, Path<Move>[]>();
    for (const before of layer) {
      for (const option of this.#optionsOf(before)) {
        const path = { ...plus(before, option), position: option.after, last: { move: option.move, before } };
        const rivals = byPosition.get(path.position.key) ?? [];
        if (rivals.some((rival) => this.#dominates(rival, path))) continue;
        byPosition.set(path.position.key, [...rivals.filter((rival) => !this.#dominates(path, rival)), path]);
      }
    }
    return [...byPosition.values()].flat();
  }

  #dominates(better: Payments, worse: Payments): boolean {
    const sign = this.#sign;
    return sign * (worse.offline - better.offline) >= 0 && sign * better.online.compare(worse.online) >= 0;
  }

  #leading(layer: readonly Path<Move>[], width: number, price: number): Path<Move>[] {
    const ranked = layer.map((path) => {
      const [numerator, denominator] = termsOf(this.goal.model.objective, approximate(path.online), path.offline);
      return { path, rank: this.#sign * (numerator * TIE_BREAK - price * denominator) };
    });
    ranked.sort((left, right) => right.rank - left.rank);
    return ranked.slice(0, width).map(({ path }) => path);
  }
}

function movesOf<Move>(path: Path<Move>): Move[] {
  const moves: Move[] = [];
  for (let step = path.last; step !== undefined; step = step.before.last) moves.push(step.move);
  return moves.reverse();
}
