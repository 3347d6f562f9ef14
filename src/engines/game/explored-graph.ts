import type { Budget } from '../../kernel/budget.js';
import type { Objective } from '../../kernel/objective.js';
import { ClusteredPairs } from '../../tables/clustered-pairs.js';
import { withRoom } from '../../tables/columns.js';
import { NO_ENTRY } from '../../tables/hash-table.js';
import { Graph, START } from '../graph/graph.js';
import type { Game, PlayerOption, PlayerOptions, WorkStep } from './game.js';
import type { GameGraph } from './game-graph.js';
import { graphRecords, type NextRecord, restoreGraph, restorePairs } from './saved-records.js';

const NO_REQUESTS: readonly number[] = [];

/** What the two sides are kept to, beyond the problem's own rules. */
export interface GameScope {
  /** Only requests below this. */
  readonly cap: number;
  /** Only requests that lead to these work functions. */
  readonly tables?: ReadonlySet<number>;
  /** It gives up in any other state. */
  playsIn?(table: number, config: number): boolean;
  /** Only the requests for which this holds. */
  asks?(table: number, config: number, request: number): boolean;
  /** The player takes only these of its options that lead to `table`. An attack on such a graph shows nothing. */
  replies?(table: number, options: readonly PlayerOption[]): readonly PlayerOption[];
}

/**
 * The graph of a game, as far as it has been explored. Choices that leave the player the same options
 * share a decision node. In a strict game, where the sequence may end, the last choice does so and starts anew.
 */
export class ExploredGraph implements GameGraph {
  readonly objective: Objective;
  readonly choices: Graph;
  readonly replies: Graph;
  /** Whether the cap has kept any request from the adversary. */
  isCapped = false;
  /** The states below this have their choices. */
  explored = 0;
  /** Work function and player's configuration. */
  readonly #states: ClusteredPairs;
  /** Work function and the id of a list of options. Ending the sequence has a negative id. */
  readonly #decisions: ClusteredPairs;
  /** By state: an order that has led to it. */
  #order = new Int32Array(0);
  /** Scratch space for a run of states: decision and rise, by state and then by choice. */
  #pendingChoices = new Int32Array(0);
  /** What `#open` was last asked and has answered. States that share a work function come together. */
  #latestOpen = { table: NO_ENTRY, candidates: [] as readonly number[], requests: [] as readonly number[] };

  constructor(
    readonly game: Game,
    readonly scope: GameScope,
    private readonly budget: Budget,
  ) {
    this.objective = game.objective;
    this.choices = new Graph(budget);
    this.replies = new Graph(budget);
    this.#states = new ClusteredPairs(budget);
    this.#decisions = new ClusteredPairs(budget);
    this.#enter(game.startTable, game.startConfig, game.startOrder);
  }

  get states(): number {
    return this.#states.size;
  }

  get decisions(): number {
    return this.#decisions.size;
  }

  get isComplete(): boolean {
    return this.explored === this.states;
  }

  tableOf(state: number): number {
    return this.#states.first(state);
  }

  configOf(state: number): number {
    return this.#states.second(state);
  }

  /** The state's number, or `NO_ENTRY` if it is not in this graph. */
  find(table: number, config: number): number {
    return this.#states.find(table, config);
  }

  /** The request behind each of the state's choices. */
  requestsIn(state: number): readonly number[] {
    const { game } = this;
    const { asks } = this.scope;
    const table = this.tableOf(state);
    const config = this.configOf(state);
    const candidates = game.candidates(config, this.#order[state]);
    return this.#open(table, asks ? candidates.filter((request) => asks(table, config, request)) : candidates);
  }

  /** The option behind each of the replies to a request. */
  optionsAfter(state: number, request: number): readonly PlayerOption[] {
    const { table, observation } = this.game.step(this.tableOf(state), request);
    return this.#taken(table, this.game.options(this.configOf(state), observation).options);
  }

  /** Goes on breadth first, until there are this many states or no more. */
  explore(states = Infinity): this {
    while (!this.isComplete && this.states < states) this.#expandRun();
    return this;
  }

  *records(): Generator<unknown> {
    yield* [
      this.isCapped,
      this.explored,
      this.#states.items,
      this.#decisions.items,
      this.#order.subarray(0, this.states),
    ];
    yield* graphRecords(this.choices);
    yield* graphRecords(this.replies);
  }

  /** Only for a graph that has not been explored. */
  restore(next: NextRecord): void {
    this.isCapped = next();
    this.explored = next();
    restorePairs(this.#states, next());
    restorePairs(this.#decisions, next());
    this.#order = next();
    restoreGraph(this.choices, next);
    restoreGraph(this.replies, next);
  }

  /** Takes the next states that share a work function together, request by request, for locality in memory. */
  #expandRun(): void {
    const first = this.explored;
    const table = this.tableOf(first);
    const requests: (readonly number[])[] = [];
    const configs: number[] = [];
    let width = 0;
    for (; this.explored < this.states && this.tableOf(this.explored) === table; this.explored++) {
      const own = this.#isPlayed(this.explored) ? this.requestsIn(this.explored) : NO_REQUESTS;
      requests.push(own);
      configs.push(this.configOf(this.explored));
      width = Math.max(width, own.length);
    }

    this.#pendingChoices = withRoom(this.#pendingChoices, 2 * width * requests.length, this.budget);
    for (let choice = 0; choice < width; choice++) this.#decideAll(table, configs, requests, choice, width);
    for (let member = 0; member < requests.length; member++) {
      this.#addChoices(first + member, 2 * member * width, requests[member].length);
    }
  }

  /** Finds where one choice leads, for each state of a run that has it. */
  #decideAll(table: number, configs: number[], requests: (readonly number[])[], choice: number, width: number): void {
    const { game } = this;
    const pendingChoices = this.#pendingChoices;
    let step: WorkStep | undefined;
    let stepped = NO_ENTRY;
    for (let member = 0; member < configs.length; member++) {
      const own = requests[member];
      if (choice >= own.length) continue;
      if (step === undefined || own[choice] !== stepped) {
        stepped = own[choice];
        step = game.step(table, stepped);
      }
      const options = game.options(configs[member], step.observation);
      const known = this.#decisions.find(step.table, options.listId);
      const place = 2 * (member * width + choice);
      pendingChoices[place] = known === NO_ENTRY ? this.#addDecision(step.table, options) : known;
      pendingChoices[place + 1] = step.rise;
    }
    this.budget.tick();
  }

  /** The candidates that the work function and the scope leave to the adversary. */
  #open(table: number, candidates: readonly number[]): readonly number[] {
    if (this.#latestOpen.table === table && this.#latestOpen.candidates === candidates)
      return this.#latestOpen.requests;
    const { game } = this;
    const { cap, tables } = this.scope;
    let requests = candidates;
    if (game.isRestricted) requests = requests.filter((request) => game.tables.allows(table, request));
    if (requests[requests.length - 1] >= cap) {
      this.isCapped = true;
      requests = requests.filter((request) => request < cap);
    }
    if (tables) requests = requests.filter((request) => tables.has(game.step(table, request).table));
    this.#latestOpen = { table, candidates, requests };
    return requests;
  }

  #taken(table: number, options: readonly PlayerOption[]): readonly PlayerOption[] {
    return this.scope.replies?.(table, options) ?? options;
  }

  #isPlayed(state: number): boolean {
    return this.scope.playsIn?.(this.tableOf(state), this.configOf(state)) ?? true;
  }

  #addChoices(state: number, from: number, count: number): void {
    const { choices, game } = this;
    choices.open(state);
    for (let place = from; place < from + 2 * count; place += 2) {
      choices.addEdge(this.#pendingChoices[place], 0, this.#pendingChoices[place + 1] * game.scale);
    }
    const finish = game.strict && this.#isPlayed(state) ? game.tables.finish(this.tableOf(state)) : undefined;
    if (finish === undefined) return;
    choices.addEdge(this.#end(this.configOf(state)), 0, finish * game.scale + game.allowance.offline);
  }

  #end(config: number): number {
    const { game } = this;
    const known = this.decisions;
    const decision = this.#decisions.intern(game.startTable, -1 - config);
    if (decision < known) return decision;
    this.replies.open(decision);
    this.replies.addEdge(START, game.player.finish(config) * game.scale + game.allowance.online, 0);
    return decision;
  }

  #addDecision(table: number, { listId, options }: PlayerOptions): number {
    const decision = this.#decisions.intern(table, listId);
    this.replies.open(decision);
    const taken = this.#taken(table, options);
    for (let place = 0; place < taken.length; place++) {
      const { config, cost, order } = taken[place];
      this.replies.addEdge(this.#enter(table, config, order), cost * this.game.scale, 0);
    }
    return decision;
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
