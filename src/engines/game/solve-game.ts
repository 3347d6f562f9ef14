import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Model } from '../../kernel/problem.js';
import { compareRatios, type Ratio, ZERO } from '../../kernel/ratio.js';
import type { Strategy } from '../../kernel/strategy.js';
import type { StrictTerms } from '../../kernel/strict-terms.js';
import { Arena } from './arena.js';
import { type Attack, betterAttacks } from './attack.js';
import type { EnergyGame } from './energy.js';
import { Game } from './game.js';
import { isEndless } from './is-endless.js';
import { smallerAttack } from './smaller-attack.js';
import { writeAttack, writeDefence } from './write-strategy.js';

const FIRST_SOLVE = 2000;
const GROWTH_BETWEEN_SOLVES = 6;
/** A board whose states each bring fewer new ones than this is likely to be complete before long. */
const SLOW_BRANCHING = 2.5;
const STATES_PER_REPORT = 2000;
/** An endless game is given up at this many states. */
const LARGE_BOARD = 300_000;

/** News from the solver. A strategy has not yet been checked. */
export type GameEvent =
  | { readonly kind: 'progress'; readonly stage: string; readonly states: number }
  | { readonly kind: 'attack' | 'defence'; readonly ratio: Ratio; readonly strategy: Strategy };

/**
 * Yields ever better attacks, and last the defence that meets them, unless the adversary is restricted
 * or forces an infinite ratio. Attacks come early, from boards with few requests or few states.
 */
export function solveGame(model: Model, budget: Budget, strict?: StrictTerms): Generator<GameEvent, void> {
  return new Solver(new Game(model, budget, strict), budget).solve();
}

class Solver {
  #lower: Ratio = ZERO;

  constructor(
    private readonly game: Game,
    private readonly budget: Budget,
  ) {}

  *solve(): Generator<GameEvent, void> {
    const { game, budget } = this;
    if (isEndless(game)) return yield* this.#solveEndless();
    const kinds = game.orders.symmetry.candidates([]).length;
    for (let cap = kinds, before = 0; ; ) {
      const arena = new Arena(game, { cap }, budget);
      const held = yield* this.#solveBoard(arena, Infinity);
      if (held === undefined) return;
      if (!arena.isCapped) {
        if (game.restriction) return;
        yield { kind: 'progress', stage: "writing the player's strategy", states: arena.states };
        return yield { kind: 'defence', ratio: this.#lower, strategy: writeDefence(arena, held, budget) };
      }
      // Once a further cap adds little, the whole game is near.
      cap = arena.states < 2 * before ? Infinity : cap + kinds;
      before = arena.states;
    }
  }

  /** Raises the cap until that brings nothing. */
  *#solveEndless(): Generator<GameEvent, void> {
    const { game, budget } = this;
    const kinds = game.orders.symmetry.candidates([]).length;
    for (let cap = kinds; ; cap += kinds) {
      const before = this.#lower;
      const arena = new Arena(game, { cap }, budget);
      if ((yield* this.#solveBoard(arena, LARGE_BOARD)) === undefined) return;
      const hasStalled = compareRatios(before, ZERO) > 0 && compareRatios(before, this.#lower) === 0;
      if (arena.isComplete && !hasStalled) continue;
      if (game.restriction && hasStalled) return;
      throw new LimitReached(
        'size',
        `the game has no end on an unbounded universe, and was tried on up to ${cap} pages. For an exact value, add pages=${cap}`,
      );
    }
  }

  /** Returns the energy game in which the player holds the best attack, or nothing if that is infinite. */
  *#solveBoard(arena: Arena, mostStates: number): Generator<GameEvent, EnergyGame | undefined> {
    for (let goal = FIRST_SOLVE; ; goal = arena.states * GROWTH_BETWEEN_SOLVES) {
      const branching = yield* this.#explore(arena, Math.min(goal, mostStates));
      if (branching < SLOW_BRANCHING) yield* this.#explore(arena, Math.min(goal * GROWTH_BETWEEN_SOLVES, mostStates));
      yield { kind: 'progress', stage: 'solving', states: arena.states };
      const held = yield* this.#improve(arena);
      if (held === undefined || arena.isComplete || arena.states >= mostStates) return held;
    }
  }

  /** Returns how many new states each explored one has brought. */
  *#explore(arena: Arena, goal: number): Generator<GameEvent, number> {
    const { states, explored } = arena;
    while (!arena.isComplete && arena.states < goal) {
      arena.explore(arena.states + STATES_PER_REPORT);
      const stage = arena.isCapped ? `exploring requests below ${arena.scope.cap}` : 'exploring';
      yield { kind: 'progress', stage, states: arena.states };
    }
    return (arena.states - states) / (arena.explored - explored);
  }

  *#improve(arena: Arena): Generator<GameEvent, EnergyGame | undefined> {
    const attacks = betterAttacks(arena, this.#lower, this.budget);
    let best: Attack | undefined;
    let next = attacks.next();
    for (; !next.done; next = attacks.next()) best = next.value;
    if (best !== undefined) {
      const smaller = smallerAttack({ ...best, arena }, this.budget);
      this.#lower = smaller.ratio;
      yield { kind: 'attack', ratio: smaller.ratio, strategy: writeAttack(smaller, this.budget) };
    }
    return next.value;
  }
}
