import type { Budget } from '../../core/budget.js';
import type { StrictTerms } from '../../simulate/strategy/strict-terms.js';
import { withRoom } from '../graph/columns.js';
import { Graph } from '../graph/graph.js';
import { PairTable } from '../graph/pair-table.js';
import { type Board, START } from './board.js';
import type { Game, Offer } from './game.js';

/** What the adversary is kept to, beyond the problem's own restriction. */
export interface Scope {
  /** Only requests below this. */
  readonly cap: number;
  /** Only requests that lead to these work functions. */
  readonly tables?: ReadonlySet<number>;
  /** It gives up in any other state. */
  playsIn?(table: number, config: number): boolean;
}

/** In place of a work function, for the questions that end the sequence. */
const ENDED = -1;

/**
 * The board of a game, as far as it has been explored. Choices that leave the player the same options
 * share a question. In a strict game the last choice of each state ends the sequence and starts anew.
 */
export class Arena implements Board {
  readonly choices: Graph;
  readonly replies: Graph;
  /** Whether the cap has kept any request from the adversary. */
  isCapped = false;
  /** Work function and player's configuration. */
  readonly #states: PairTable;
  /** Work function and menu. */
  readonly #questions: PairTable;
  /** By state: an order that has led to it. */
  #order = new Int32Array(0);
  #explored = 0;
  readonly #scale: number;

  constructor(
    readonly game: Game,
    readonly scope: Scope,
    private readonly budget: Budget,
  ) {
    this.#scale = game.strict?.scale ?? 1;
    this.choices = new Graph(budget);
    this.replies = new Graph(budget);
    this.#states = new PairTable(budget);
    this.#questions = new PairTable(budget);
    this.#enter(game.opening.table, game.player.renamed(game.player.start, game.startOrder), game.startOrder);
  }

  get states(): number {
    return this.#states.size;
  }

  get questions(): number {
    return this.#questions.size;
  }

  get isComplete(): boolean {
    return this.#explored === this.states;
  }

  tableOf(state: number): number {
    return this.#states.first(state);
  }

  configOf(state: number): number {
    return this.#states.second(state);
  }

  /** The state's number, or -1 if it is not on this board. */
  find(table: number, config: number): number {
    return this.#states.find(table, config);
  }

  /** The request behind each of the state's choices. */
  requestsIn(state: number): readonly number[] {
    const { game } = this;
    const { cap, tables } = this.scope;
    const table = this.tableOf(state);
    const config = this.configOf(state);
    let requests = game.orders.candidates[game.orders.candidatesAfter[this.#order[state]]];
    if (game.restriction) {
      requests = requests.filter((request) => game.restriction?.allows(game.player.configs[config], request));
    }
    if (requests[requests.length - 1] >= cap) {
      this.isCapped = true;
      requests = requests.filter((request) => request < cap);
    }
    return tables ? requests.filter((request) => tables.has(game.step(table, request).table)) : requests;
  }

  /** Goes on breadth first, until there are this many states or no more. */
  explore(states = Infinity): this {
    while (!this.isComplete && this.states < states) this.#expand(this.#explored++);
    return this;
  }

  #expand(state: number): void {
    const { game } = this;
    const table = this.tableOf(state);
    const config = this.configOf(state);
    this.choices.open(state);
    if (this.scope.playsIn?.(table, config) === false) return;
    for (const request of this.requestsIn(state)) {
      this.budget.tick();
      const step = game.step(table, request);
      this.choices.addEdge(this.#ask(step.table, game.offer(config, request, step.frame)), 0, step.rise * this.#scale);
    }
    if (game.strict) this.choices.addEdge(this.#end(config, game.strict), 0, game.tables.finish(table) * this.#scale);
  }

  #end(config: number, { scale, allowance }: StrictTerms): number {
    const known = this.questions;
    const question = this.#questions.intern(ENDED, config);
    if (question < known) return question;
    this.replies.open(question);
    this.replies.addEdge(START, this.game.player.finish(config) * scale - allowance, 0);
    return question;
  }

  #ask(table: number, { menu, options }: Offer): number {
    const known = this.questions;
    const question = this.#questions.intern(table, menu);
    if (question < known) return question;
    this.replies.open(question);
    for (const { config, cost, order } of options) {
      this.replies.addEdge(this.#enter(table, config, order), cost * this.#scale, 0);
    }
    return question;
  }

  #enter(table: number, config: number, order: number): number {
    const known = this.states;
    const state = this.#states.intern(table, config);
    if (state < known) return state;
    this.#order = withRoom(this.#order, state + 1, this.budget);
    this.#order[state] = order;
    return state;
  }
}
