import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Strategy, StrictTerms } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import { compareRatios, type Ratio, ZERO } from '../../kernel/ratio.js';
import { START } from '../graph/graph.js';
import { betterAttacks, type GameAttack } from './attack.js';
import type { EnergyGame } from './energy.js';
import { ExploredGraph } from './explored-graph.js';
import { Game } from './game.js';
import { smallerAttack } from './smaller-attack.js';
import type { WorkEntries } from './work-tables.js';
import { writeAttack, writeDefence } from './write-strategy.js';

const FIRST_SOLVE = 2000;
const GROWTH_BETWEEN_SOLVES = 6;
/** A graph whose states each bring fewer new ones than this is likely to be complete before long. */
const SLOW_BRANCHING = 2.5;
const STATES_PER_REPORT = 2000;
/** An endless game is given up at this many states. */
const LARGE_GRAPH = 300_000;
/** A work function whose entries mention more, all told, belongs to no game that can be solved whole. */
const MOST_MENTIONS = 2000;

/** What the solver reports. A strategy has not yet been checked. */
export type GameEvent =
  | { readonly kind: 'progress'; readonly stage: string; readonly states: number }
  | { readonly kind: 'attack' | 'defence'; readonly ratio: Ratio; readonly strategy: Strategy };

/**
 * Yields ever better attacks, and last the defence that meets them, unless the adversary is restricted
 * or forces an infinite ratio. Attacks come early, from graphs with few requests or few states.
 */
export function solveGame(model: Model, budget: Budget, strict?: StrictTerms): Generator<GameEvent, void> {
  return new GameSolver(new Game(model, budget, strict), budget).solve();
}

class GameSolver {
  #lower: Ratio = ZERO;
  /** How many kinds of request there are. The cap rises by one of each. */
  readonly #kinds: number;

  constructor(
    private readonly game: Game,
    private readonly budget: Budget,
  ) {
    this.#kinds = game.orders.symmetry.candidates([]).length;
  }

  *solve(): Generator<GameEvent, void> {
    const { game, budget } = this;
    if (isEndless(game)) return yield* this.#solveEndless();
    for (let cap = this.#kinds, before = 0; ; ) {
      const graph = new ExploredGraph(game, { cap }, budget);
      const held = yield* this.#solveGraph(graph, Infinity);
      if (held === undefined) return;
      if (!graph.isCapped) {
        if (game.restriction) return;
        yield { kind: 'progress', stage: "writing the player's strategy", states: graph.states };
        return yield { kind: 'defence', ratio: this.#lower, strategy: writeDefence(graph, held, budget) };
      }
      // Once a further cap adds little, the whole game is near.
      cap = graph.states < 2 * before ? Infinity : cap + this.#kinds;
      before = graph.states;
    }
  }

  /** Raises the cap until that brings nothing. */
  *#solveEndless(): Generator<GameEvent, void> {
    const { game, budget } = this;
    for (let cap = this.#kinds; ; cap += this.#kinds) {
      const before = this.#lower;
      const graph = new ExploredGraph(game, { cap }, budget);
      if ((yield* this.#solveGraph(graph, LARGE_GRAPH)) === undefined) return;
      const hasStalled = compareRatios(before, ZERO) > 0 && compareRatios(before, this.#lower) === 0;
      if (graph.isComplete && !hasStalled) continue;
      if (game.restriction && hasStalled) return;
      throw new LimitReached(
        'size',
        `the game has no end on an unbounded universe, and was tried on up to ${cap} pages. For an exact value, add pages=${cap}`,
      );
    }
  }

  /** Returns the energy game in which the player holds the best attack, or nothing if that is infinite. */
  *#solveGraph(graph: ExploredGraph, mostStates: number): Generator<GameEvent, EnergyGame | undefined> {
    for (let goal = FIRST_SOLVE; ; goal = graph.states * GROWTH_BETWEEN_SOLVES) {
      const branching = yield* this.#explore(graph, Math.min(goal, mostStates));
      if (branching < SLOW_BRANCHING) yield* this.#explore(graph, Math.min(goal * GROWTH_BETWEEN_SOLVES, mostStates));
      yield { kind: 'progress', stage: 'solving', states: graph.states };
      const held = yield* this.#improve(graph);
      if (held === undefined || graph.isComplete || graph.states >= mostStates) return held;
    }
  }

  /** Returns how many new states each explored one has brought. */
  *#explore(graph: ExploredGraph, goal: number): Generator<GameEvent, number> {
    const { states, explored } = graph;
    while (!graph.isComplete && graph.states < goal) {
      graph.explore(graph.states + STATES_PER_REPORT);
      const stage = graph.isCapped ? `exploring requests below ${graph.scope.cap}` : 'exploring';
      yield { kind: 'progress', stage, states: graph.states };
    }
    return (graph.states - states) / (graph.explored - explored);
  }

  *#improve(graph: ExploredGraph): Generator<GameEvent, EnergyGame | undefined> {
    const attacks = betterAttacks(graph, this.#lower, this.budget);
    let best: GameAttack | undefined;
    let next = attacks.next();
    for (; !next.done; next = attacks.next()) best = next.value;
    if (best !== undefined) {
      const smaller = smallerAttack({ ...best, graph }, this.budget);
      this.#lower = smaller.ratio;
      yield { kind: 'attack', ratio: smaller.ratio, strategy: writeAttack(smaller, this.budget) };
    }
    return next.value;
  }
}

/**
 * Whether new requests make the work function remember ever more of them, as an offline cache of
 * two pages does. The answer decides only how far the solver goes, never what it finds.
 */
function isEndless(game: Game): boolean {
  const { symmetry } = game.orders;
  return symmetry.size === Infinity && symmetry.candidates([]).some((kind) => keepsGrowing(game, kind));
}

/** Only a work function that mentions over twice as many requests as one configuration does counts as growing. */
function keepsGrowing({ tables, offline, orders }: Game, kind: number): boolean {
  let entries: WorkEntries = [{ config: START, cost: 0 }];
  const made = [...offline.mentions(START)];
  for (;;) {
    const request = orders.symmetry.standIn(kind, made);
    made.push(request);
    entries = tables.advance(entries, request).entries;
    const mentions = entries.map(({ config }) => offline.mentions(config));
    const all = mentions.flat();
    const usual = 2 * Math.max(...mentions.map(({ length }) => length)) + 2;
    if (new Set(all).size > usual || all.length > MOST_MENTIONS) return true;
    if (made.length > 2 * usual) return false;
  }
}
