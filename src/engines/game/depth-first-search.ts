import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { type EdgeCosts, requireExact } from '../graph/graph.js';
import { sideWeights } from './attack.js';
import type { Game, PlayerOption } from './game.js';
import { TranspositionTable } from './transposition-table.js';

/** The longest sequence that is tried. The call stack must hold it. */
const DEEPEST = 500;
const STATES_PER_PAUSE = 100;

/** A state, as one play has reached it. */
interface Position {
  readonly state: number;
  readonly table: number;
  readonly config: number;
  readonly order: number;
  /** How far the work function's minimum has risen. */
  readonly risen: number;
  /** At the ratio p/q: q times the numerator so far, less p times the denominator. */
  readonly slack: number;
}

/** Pauses now and then, and returns whether the adversary wins. */
type Search = Generator<void, boolean>;

/**
 * Decides whether the adversary of a strict game can force a ratio above a target. A win is always real.
 * A play that is cut short counts for the player, so a failure means something only if `wasCut` is not set.
 * It throws a `LimitReached` of size once a play comes back to an earlier state or grows too long.
 * Apart from the one that last won, requests are tried in the problem's order. So a problem should list small items
 * first, since they give the widest work functions.
 */
export class DepthFirstSearch {
  /** How many states have had their requests tried. */
  searched = 0;
  /** Whether a play was cut short at the horizon. */
  wasCut = false;
  readonly known: TranspositionTable;
  /** What a unit of each side's cost adds to the slack, or takes from it. */
  readonly weights: EdgeCosts;
  /** What the additive constant adds to the slack at the end. */
  readonly #allowance: number;
  /** The states of the current play. */
  readonly #path = new Set<number>();
  /** By table: the optimum's cost of finishing, or undefined where the sequence may not end. */
  readonly #finishes = new Map<number, number | undefined>();
  /** Killer moves, by the player's configuration: the request that won last, and for each request the reply that held. */
  readonly #killerRequests = new Map<number, number>();
  readonly #killerReplies = new Map<number, number[]>();

  /** No request is made once the optimum's cost or gain has passed `horizon`. */
  constructor(
    private readonly game: Game,
    target: Fraction,
    private readonly horizon: number,
    private readonly budget: Budget,
  ) {
    const { online, offline } = sideWeights(game, target);
    this.weights = { online: online * game.scale, offline: offline * game.scale };
    this.#allowance = online * game.allowance.online - offline * game.allowance.offline;
    this.known = new TranspositionTable(game, this.weights.offline, budget);
  }

  *adversaryWins(): Search {
    const { startTable: table, startConfig: config, startOrder: order } = this.game;
    const start = { state: this.known.stateOf(table, config), table, config, order, risen: 0, slack: 0 };
    return this.#lookUp(start) ?? (yield* this.#search(start));
  }

  /** Whether the adversary wins, if that is known without a search. */
  #lookUp(position: Position): boolean | undefined {
    const { state, table, config, risen, slack } = position;
    const finish = this.#finishOf(table);
    if (finish !== undefined) {
      const ending = this.weights.online * this.game.player.finish(config) - this.weights.offline * finish;
      if (slack + ending + this.#allowance > 0) return true;
    }
    if (this.known.isWon(state, slack)) return true;
    if (Math.abs(risen + (finish ?? 0)) <= this.horizon) return this.known.isHeld(state, slack) ? false : undefined;
    this.wasCut = true;
    return false;
  }

  *#search(position: Position): Search {
    const { state, table, config, order, slack } = position;
    const { game } = this;
    if (++this.searched % STATES_PER_PAUSE === 0) yield;
    // On a cycle, what is recorded of a state would depend on the way to it.
    if (this.#path.has(state) || this.#path.size === DEEPEST) throw new LimitReached('size', 'the game may not end');
    this.#path.add(state);
    let winner: number | undefined;
    for (const request of withFirst(game.candidates(config, order), this.#killerRequests.get(config))) {
      this.budget.tick();
      if (game.isRestricted && !game.tables.allows(table, request)) continue;
      if (!(yield* this.#winsBy(position, request))) continue;
      winner = request;
      break;
    }
    this.#path.delete(state);

    if (winner === undefined) {
      this.known.recordHold(state, slack);
      return false;
    }
    this.known.recordWin(state, slack, winner);
    this.#killerRequests.set(config, winner);
    return true;
  }

  *#winsBy(position: Position, request: number): Search {
    const { config } = position;
    const { table, rise, observation } = this.game.step(position.table, request);
    const { options } = this.game.options(config, observation);
    const killers = this.#killerReplies.get(config) ?? [];
    this.#killerReplies.set(config, killers);

    // A reply that is known to hold spares the search of all the others.
    const open: [PlayerOption, Position][] = [];
    const killer = options.find((option) => option.config === killers[request]);
    for (const option of withFirst(options, killer)) {
      const next = this.#after(position, table, rise, option);
      const isWasted = next.state === position.state && next.slack <= position.slack;
      const wins = isWasted ? false : this.#lookUp(next);
      if (wins === false) return false;
      if (wins === undefined) open.push([option, next]);
    }
    for (const [option, next] of open) {
      if (this.known.isWon(next.state, next.slack) || (yield* this.#search(next))) continue;
      killers[request] = option.config;
      return false;
    }
    return true;
  }

  #after(before: Position, table: number, rise: number, { config, order, cost }: PlayerOption): Position {
    const slack = before.slack + this.weights.online * cost - this.weights.offline * rise;
    requireExact(Math.abs(slack));
    const state = this.known.stateOf(table, config);
    return { state, table, config, order, risen: before.risen + rise, slack };
  }

  #finishOf(table: number): number | undefined {
    if (!this.#finishes.has(table)) this.#finishes.set(table, this.game.tables.finish(table));
    return this.#finishes.get(table);
  }
}

function withFirst<Item>(items: readonly Item[], first: Item | undefined): readonly Item[] {
  if (first === undefined || first === items[0] || !items.includes(first)) return items;
  return [first, ...items.filter((item) => item !== first)];
}
