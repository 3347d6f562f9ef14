import type { SavedWork } from '../../common/large-work.js';
import { unlessLimit } from '../../common/unless-limit.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Strategy, StrictTerms } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import { formatRatio, parseRatio, type Ratio, ZERO } from '../../kernel/ratio.js';
import { START } from '../graph/graph.js';
import { betterAttacks } from './attack.js';
import type { EnergyGame, Estimates } from './energy.js';
import { ExploredGraph } from './explored-graph.js';
import { Game } from './game.js';
import { SavedGame, type SolverPlace } from './saved-game.js';
import { type ExploredAttack, smallerAttack } from './smaller-attack.js';
import { SummarySearch, suitsSummaries } from './summary/summary-search.js';
import { writeSummary } from './summary/write-summary.js';
import { writeAttack, writeDefence } from './write-strategy.js';

const STRIDE = 2000;
/** Where states may be endless the work functions are large, and each state takes long. */
const SHORT_STRIDE = 100;
const GROWTH_BETWEEN_SOLVES = 6;
/** A graph whose states each bring fewer new ones than this is likely to be complete before long. */
const SLOW_BRANCHING = 2.5;
/** An endless game is given up at this many states. */
const LARGE_GRAPH = 300_000;
/** If a few requests give this many states, the whole game is likely to be too large to check. */
const WORTH_SUMMARIES = 1_000_000;
/** A work function whose entries mention more, all told, belongs to no game that can be solved whole. */
const MOST_MENTIONS = 2000;

/** A strategy that has not yet been checked. */
export interface FoundStrategy {
  readonly kind: 'attack' | 'defence';
  readonly ratio: Ratio;
  readonly strategy: Strategy;
}

export type GameEvent = FoundStrategy | { readonly kind: 'progress'; readonly stage: string; readonly states: number };

/**
 * Solves the deterministic game as a graph, whose states `Game` describes.
 *
 * At a ratio p/q, a round gains the adversary q times the player's cost, less p times the rise of the work function. If
 * that gain can grow without bound, the adversary's strategy has an exact ratio above p/q, which is tried next. If it
 * cannot, the player's strategy holds p/q, and the two have met.
 *
 * The adversary may give up in a state that has not been explored, so any part of the game gives a true lower bound.
 * The solver therefore starts with few requests and few states, and solves again as both grow.
 */
export class GameSolver {
  #lower: Ratio = ZERO;
  /** The graph that has grown since it was last solved. */
  #unsolved?: ExploredGraph;
  /** The best attack, from when it is found until it has been written. */
  #unwritten?: ExploredAttack;
  private readonly game: Game;
  /** How many kinds of request there are. The cap rises by one of each. */
  readonly #kinds: number;
  /** The states to explore before the first solve, and between reports. */
  readonly #stride: number;
  readonly #saved?: SavedGame;
  #place: SolverPlace;
  /** The gains that an earlier run had reached on the graph that is solved next. */
  #estimates?: Estimates;

  constructor(
    private readonly model: Model,
    private readonly budget: Budget,
    strict?: StrictTerms,
    saved?: SavedWork,
  ) {
    this.game = new Game(model, budget, strict);
    this.#kinds = model.symmetry.candidates([]).length;
    this.#stride = this.game.mayBeEndless ? SHORT_STRIDE : STRIDE;
    this.#saved = saved && new SavedGame(saved, budget);
    this.#place = { cap: this.#kinds, goal: this.#stride, statesBefore: 0, lowerBefore: '0' };
  }

  /**
   * Yields ever better attacks, and last the defence that meets them, unless the adversary is restricted
   * or forces an infinite ratio. Attacks come early, from graphs with few requests or few states.
   */
  *solve(): Generator<GameEvent, void> {
    const { game, budget } = this;
    const first = yield* this.#firstGraph();
    if (isEndless(game)) return yield* this.#solveEndless(first);
    for (let graph = first; ; ) {
      const held = yield* this.#solveGraph(graph, Infinity);
      if (held === undefined) return;
      if (!graph.isCapped) {
        if (game.restriction) return;
        yield { kind: 'progress', stage: "writing the player's strategy", states: graph.states };
        return yield { kind: 'defence', ratio: this.#lower, strategy: writeDefence(graph, held, budget) };
      }
      const summary = graph.states >= WORTH_SUMMARIES ? yield* this.#summarise(graph.states) : undefined;
      if (summary !== undefined) return yield summary;
      // Once a further cap adds little, the whole game is near.
      const { cap, statesBefore } = this.#place;
      graph = this.#nextGraph(graph, graph.states < 2 * statesBefore ? Infinity : cap + this.#kinds);
    }
  }

  /** Once a limit has ended `solve`: the best attack on what it had explored, if that is better than all before. */
  lastAttack(toSolve: Budget, toWrite: Budget): FoundStrategy | undefined {
    const graph = this.#unsolved;
    if (graph !== undefined) unlessLimit(() => this.#findAttacks(graph, toSolve));
    return this.#unwritten && this.#written(this.#unwritten, toWrite);
  }

  /** That of an earlier run, whose attack it yields, or else a new one. */
  *#firstGraph(): Generator<GameEvent, ExploredGraph> {
    const earlier = this.#saved?.load(this.game);
    if (earlier === undefined) return new ExploredGraph(this.game, { cap: this.#place.cap }, this.budget);
    const { place, graph, estimates } = earlier;
    [this.#place, this.#estimates, this.#unsolved] = [place, estimates, graph];
    if (place.attack !== undefined) {
      this.#lower = parseRatio(place.attack.ratio);
      yield { kind: 'attack', ratio: this.#lower, strategy: place.attack.strategy };
    }
    yield { kind: 'progress', stage: 'resuming', states: graph.states };
    return graph;
  }

  #nextGraph({ states }: ExploredGraph, cap: number): ExploredGraph {
    const lowerBefore = formatRatio(this.#lower);
    this.#place = { ...this.#place, cap, goal: this.#stride, statesBefore: states, lowerBefore };
    return new ExploredGraph(this.game, { cap }, this.budget);
  }

  /** A player with summaries who meets the best attack. It examines at most as many positions as there are states so far. */
  *#summarise(states: number): Generator<GameEvent, FoundStrategy | undefined> {
    const { model, budget } = this;
    const ratio = this.#lower;
    if (ratio === 'inf' || !suitsSummaries(this.game, ratio)) return undefined;
    // A game of its own keeps the tables of a search that fails out of the graphs that follow.
    const search = new SummarySearch(new Game(model, budget), ratio, budget);
    while (!search.run(search.effort + STRIDE)) {
      if (search.isStuck || search.effort > states) return undefined;
      yield { kind: 'progress', stage: 'looking for a player with summaries', states };
    }
    return { kind: 'defence', ratio, strategy: writeSummary(search, budget) };
  }

  /** Raises the cap until that brings nothing. */
  *#solveEndless(first: ExploredGraph): Generator<GameEvent, void> {
    const { game } = this;
    for (let graph = first; ; graph = this.#nextGraph(graph, graph.scope.cap + this.#kinds)) {
      const { cap, lowerBefore } = this.#place;
      if ((yield* this.#solveGraph(graph, LARGE_GRAPH)) === undefined) return;
      const hasStalled = lowerBefore !== '0' && lowerBefore === formatRatio(this.#lower);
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
    for (; ; this.#place.goal = graph.states * GROWTH_BETWEEN_SOLVES) {
      const { goal } = this.#place;
      const branching = yield* this.#explore(graph, Math.min(goal, mostStates));
      if (branching < SLOW_BRANCHING) yield* this.#explore(graph, Math.min(goal * GROWTH_BETWEEN_SOLVES, mostStates));
      yield { kind: 'progress', stage: 'solving', states: graph.states };
      const mayNotEnd = this.game.tables.drift > 0 && !graph.isComplete;
      if (mayNotEnd) yield* this.#solveNarrowed(graph);
      const held = yield* this.#improve(graph);
      if (held === undefined || graph.isComplete || graph.states >= mostStates) return held;
      // Further requests must get their turn.
      if (mayNotEnd && graph.isCapped) return held;
    }
  }

  /**
   * Work functions that drift apart never come back, so no attack closes a cycle. These games forget the schedules
   * that fall behind by more than 0, 1, 2, 4 and so on. Together they get about as many states as `whole` has.
   * Leaving schedules out can only overstate the optimum, so an attack on such a game is a true lower bound.
   */
  *#solveNarrowed(whole: ExploredGraph): Generator<GameEvent, void> {
    const { model, budget, game } = this;
    const spreads = [0];
    for (let spread = 1; spread < game.tables.drift; spread *= 2) spreads.push(spread);
    let statesLeft = whole.states;
    for (const [index, spread] of spreads.entries()) {
      if (this.#lower === 'inf') return;
      const graph = new ExploredGraph(new Game(model, budget, game.strict, spread), whole.scope, budget);
      this.#unsolved = graph;
      graph.explore(Math.max(STRIDE, statesLeft / (spreads.length - index)));
      statesLeft -= graph.states;
      yield* this.#improve(graph);
    }
  }

  /** Returns how many new states each explored one has brought, on the second half of the way. */
  *#explore(graph: ExploredGraph, goal: number): Generator<GameEvent, number> {
    let { states, explored } = graph;
    while (!graph.isComplete && graph.states < goal) {
      if (graph.states < goal / 2) ({ states, explored } = graph);
      this.#unsolved = graph;
      graph.explore(graph.states + this.#stride);
      this.#saved?.saveIfDue(this.#place, graph);
      const stage = graph.isCapped ? `exploring requests below ${graph.scope.cap}` : 'exploring';
      yield { kind: 'progress', stage, states: graph.states };
    }
    return (graph.states - states) / (graph.explored - explored);
  }

  *#improve(graph: ExploredGraph): Generator<GameEvent, EnergyGame | undefined> {
    const held = this.#findAttacks(graph, this.budget);
    if (this.#unwritten !== undefined) yield this.#written(smallerAttack(this.#unwritten, this.budget), this.budget);
    return held;
  }

  #findAttacks(graph: ExploredGraph, budget: Budget): EnergyGame | undefined {
    // A narrowed game is not saved, and nor is the last solve after a limit.
    const isSaved = graph.game === this.game && budget === this.budget;
    const attacks = betterAttacks(graph, this.#unwritten?.ratio ?? this.#lower, budget, {
      estimates: isSaved ? this.#estimates : undefined,
      afterSweep: (energy) => isSaved && this.#saved?.saveIfDue(this.#place, graph, energy),
    });
    if (isSaved) this.#estimates = undefined;
    let next = attacks.next();
    for (; !next.done; next = attacks.next()) this.#unwritten = { ...next.value, graph };
    this.#unsolved = undefined;
    return next.value;
  }

  #written(attack: ExploredAttack, budget: Budget): FoundStrategy {
    const strategy = writeAttack(attack, budget);
    this.#lower = attack.ratio;
    this.#place.attack = { ratio: formatRatio(attack.ratio), strategy };
    this.#unwritten = undefined;
    return { kind: 'attack', ratio: attack.ratio, strategy };
  }
}

/**
 * Whether new requests make the work function remember ever more of them, as an offline cache of
 * two pages does. The answer decides only how far the solver goes, never what it finds.
 */
export function isEndless(game: Game): boolean {
  const { symmetry } = game.orders;
  return symmetry.size === Infinity && symmetry.candidates([]).some((kind) => keepsGrowing(game, kind));
}

/** Only a work function that mentions over twice as many requests as one configuration does counts as growing. */
function keepsGrowing({ tables, offline, orders }: Game, kind: number): boolean {
  let items = Int32Array.of(START, 0);
  const made = [...offline.mentions(START)];
  for (;;) {
    const request = orders.symmetry.standIn(kind, made);
    made.push(request);
    tables.advance(items, request);
    items = tables.advanced.items.slice(0, 2 * tables.advanced.size);
    const mentions = tables.advanced.entries.map(({ config }) => offline.mentions(config));
    const all = mentions.flat();
    const usual = 2 * Math.max(...mentions.map(({ length }) => length)) + 2;
    if (new Set(all).size > usual || all.length > MOST_MENTIONS) return true;
    if (made.length > 2 * usual) return false;
  }
}
