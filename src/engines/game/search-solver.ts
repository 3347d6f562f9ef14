import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import type { StrictTerms } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import { compareRatios, formatRatio, ONE, type Ratio, ZERO } from '../../kernel/ratio.js';
import { betterAttacks, type GameAttack } from './attack.js';
import { DepthFirstSearch } from './depth-first-search.js';
import { ExploredGraph } from './explored-graph.js';
import { Game, type PlayerOption } from './game.js';
import { neededTables } from './needed-tables.js';
import type { GameEvent } from './solve-game.js';
import { writeAttack, writeDefence } from './write-strategy.js';

/** To reach a ratio, the search aims to exceed the largest fraction below it that has this denominator. */
const FINENESS = 2 ** 16;
const HORIZON_GROWTH = 1.5;
/** The states of a defence that are listed between reports. */
const STRIDE = 500;

/**
 * Solves a strict game that ends by depth-first searches, for the claimed ratios first and then for ever higher ones.
 * If the adversary can exceed a target, its winning requests give an attack, whose exact ratio is the next target. If
 * it cannot, the replies that held give the player's strategy.
 */
export class SearchSolver {
  #lower: Ratio = ZERO;
  /** How many states all its searches have tried, and its defence has listed. */
  #states = 0;
  readonly #game: Game;

  constructor(
    model: Model,
    private readonly budget: Budget,
    strict: StrictTerms,
    private readonly claims: readonly Fraction[],
  ) {
    // Tables that keep their dominated schedules can be compared by inclusion, which saves far more than dominance.
    this.#game = new Game(model, budget, strict, Infinity, true);
  }

  /** The states that it has tried, and the optimum's configurations, which take most of the time where tables are large. */
  get effort(): number {
    return this.#states + this.#game.offline.size;
  }

  /**
   * Yields ever better attacks, and last the defence that meets them, unless the adversary forces an infinite ratio.
   * The horizon keeps a game finite whose costs grow for ever, and widens until it cuts nothing.
   */
  *solve(): Generator<GameEvent, void> {
    // Most games reach 1, and aiming there skips the many ratios below it.
    const aims = [...this.claims, ONE].map((ratio) => ({ ratio, below: justBelow(ratio) }));
    for (let horizon = 1; ; horizon = Math.ceil(horizon * HORIZON_GROWTH)) {
      for (const { ratio, below } of aims) {
        if (compareRatios(below, this.#lower) > 0) yield* this.#exceed(below, horizon, `of ${formatRatio(ratio)}`);
      }
      let held: DepthFirstSearch | undefined;
      while (held === undefined) {
        if (this.#lower === 'inf') return;
        held = yield* this.#exceed(this.#lower, horizon, `above ${formatRatio(this.#lower)}`);
      }
      if (!held.wasCut) return yield* this.#defend(held);
    }
  }

  /** Yields an attack above the target, or returns the search that found none. `wanted` completes "a ratio". */
  *#exceed(target: Fraction, horizon: number, wanted: string): Generator<GameEvent, DepthFirstSearch | undefined> {
    const { budget } = this;
    const search = new DepthFirstSearch(this.#game, target, horizon, budget);
    const before = this.#states;
    const steps = search.adversaryWins();
    for (let step = steps.next(); ; step = steps.next()) {
      this.#states = before + search.searched;
      yield { kind: 'progress', stage: `searching for a ratio ${wanted}`, states: this.#states };
      if (step.value === false) return search;
      if (step.done) break;
    }

    yield { kind: 'progress', stage: "writing the adversary's strategy", states: this.#states };
    // The graph of the winning requests gives the exact ratio and the potentials.
    const asks = (table: number, config: number, request: number): boolean =>
      search.known.winningRequest(table, config) === request;
    const graph = new ExploredGraph(this.#game, { cap: Infinity, asks }, budget).explore();
    let best: GameAttack | undefined;
    for (best of betterAttacks(graph, target, budget));
    if (best === undefined) throw new Error("the search's requests do not win");
    const attack = { ...best, graph };
    this.#lower = best.ratio;
    yield { kind: 'attack', ratio: best.ratio, strategy: writeAttack(attack, budget, neededTables(attack, budget)) };
    return undefined;
  }

  /** A defence must list every table that can occur, so it is far larger than the search that found it. */
  *#defend({ known, weights }: DepthFirstSearch): Generator<GameEvent, void> {
    const { budget } = this;
    const ratio = this.#lower;
    const replies = (table: number, options: readonly PlayerOption[]): PlayerOption[] => {
      const margins = options.map(({ config, cost }) => known.mostHeld(table, config) - weights.online * cost);
      return [options[margins.indexOf(Math.max(...margins))]];
    };
    const graph = new ExploredGraph(this.#game, { cap: Infinity, replies }, budget);
    const before = this.#states;
    while (!graph.isComplete) {
      graph.explore(graph.states + STRIDE);
      this.#states = before + graph.states;
      yield { kind: 'progress', stage: "listing the player's strategy", states: this.#states };
    }
    const { done, value: energy } = betterAttacks(graph, ratio, budget).next();
    if (!done || energy === undefined) throw new Error("the search's replies do not hold");
    yield { kind: 'defence', ratio, strategy: writeDefence(graph, energy, budget) };
  }
}

function justBelow(ratio: Fraction): Fraction {
  return ratio.mul(FINENESS).ceil().sub(1).div(FINENESS);
}
