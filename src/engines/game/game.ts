import { mayBeEndless } from '../../common/may-be-endless.js';
import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { StrictTerms } from '../../kernel/evidence.js';
import type { Model, Player } from '../../kernel/model.js';
import type { Objective } from '../../kernel/objective.js';
import { ClusteredPairs } from '../../tables/clustered-pairs.js';
import { withRoom } from '../../tables/columns.js';
import { PairMemo } from '../../tables/pair-memo.js';
import { PairTable } from '../../tables/pair-table.js';
import { StateTable } from '../../tables/state-table.js';
import { type EdgeCosts, START } from '../graph/graph.js';
import { CanonicalTables, type Groups } from './canonical-tables.js';
import { Orders } from './orders.js';
import { listRecords, type NextRecord, restoreLists, restorePairs } from './saved-records.js';
import { SideTable } from './side-table.js';
import { WorkList } from './work-list.js';
import { WorkTables } from './work-tables.js';

/** What a request does to a work function. */
export interface WorkStep {
  /** The work function that follows, in canonical names. */
  readonly table: number;
  readonly rise: number;
  /** Numbers what the player's options depend on: the request, and the groups from which those names came. */
  readonly observation: number;
}

/** One of the player's replies. */
export interface PlayerOption {
  /** The configuration that it reaches, before and after the order renames it. */
  readonly reached: number;
  readonly config: number;
  readonly order: number;
  readonly cost: number;
}

export interface PlayerOptions {
  readonly options: readonly PlayerOption[];
  /** Equal for two lists whose options cost the same and lead to the same, in the same order. */
  readonly listId: number;
}

interface Observation {
  readonly request: number;
  readonly groups: Groups;
}

const STEP_FIELDS = 3;
const MEMO_SLOTS = 2 ** 16;

/**
 * The rules of the game over numbers. A state is a work function and the player's configuration.
 * The work function decides the canonical names, so its steps serve every state that has it. The player's
 * configuration only breaks ties, and names the requests that the work function has forgotten.
 * A game that met a limit cannot go on.
 */
export class Game {
  readonly orders: Orders;
  readonly offline: SideTable;
  readonly player: SideTable;
  readonly objective: Objective;
  /** Whether the adversary may be refused a request. */
  readonly isRestricted: boolean;
  /** Whether there are places at which the sequence may not end. */
  readonly hasEndings: boolean;
  /** Whether the tables keep every schedule, for want of a dominance rule or by choice. */
  readonly mayBeEndless: boolean;
  readonly restriction: Player['restriction'];
  readonly tables: WorkTables;
  readonly startTable: number;
  readonly startOrder: number;
  /** The player's, under `startOrder`. */
  readonly startConfig: number;
  /** A strict game multiplies every cost by this. */
  readonly scale: number;
  /** What the additive constant adds to each side's cost at the end. It comes off the numerator of the ratio. */
  readonly allowance: EdgeCosts;
  readonly #canonical: CanonicalTables;
  /** Step n is table, rise and observation, from `STEP_FIELDS` · n of `#steps`. */
  readonly #stepIds: ClusteredPairs;
  #steps = new Int32Array(0);
  readonly #observations: Observation[] = [];
  readonly #observationIds: StateTable;
  readonly #optionLists: PlayerOptions[] = [];
  /** Pairs of a configuration and an observation, which index `#optionLists`. */
  readonly #optionKeys: PairTable;
  readonly #optionMemo: PairMemo;
  readonly #listIds: StateTable;
  /** Scratch space for the key of an observation or of a list of options. */
  readonly #key: number[] = [];

  /** With a finite `spread` the tables leave out costly schedules, so they serve an attack and never a defence. */
  constructor(
    model: Model,
    private readonly budget: Budget,
    readonly strict?: StrictTerms,
    spread = Infinity,
    keepsDominated = false,
  ) {
    const { rules, restriction } = model.player();
    this.orders = new Orders(model.symmetry, budget);
    this.offline = new SideTable(model.offline, this.orders, budget);
    this.player = new SideTable(rules, this.orders, budget);
    this.objective = model.objective;
    this.isRestricted = model.offline.allows !== undefined;
    this.hasEndings = model.offline.mayEnd !== undefined;
    this.mayBeEndless = keepsDominated || mayBeEndless(model);
    this.restriction = restriction;
    const { scale = 1, allowance = 0 } = strict ?? {};
    this.scale = scale;
    this.allowance =
      this.objective === 'cost' ? { online: 0 - allowance, offline: 0 } : { online: 0, offline: allowance };
    this.tables = new WorkTables(this.offline, budget, this.mayBeEndless, spread);
    this.#canonical = new CanonicalTables(this.offline, this.orders, budget);
    this.#stepIds = new ClusteredPairs(budget);
    this.#observationIds = new StateTable(budget);
    this.#optionKeys = new PairTable(budget);
    this.#optionMemo = new PairMemo(
      budget,
      (config, observation) => this.#optionKeys.intern(config, observation),
      MEMO_SLOTS,
      true,
    );
    this.#listIds = new StateTable(budget);

    const groups = this.#canonical.name(WorkList.of([{ config: START, cost: 0 }]));
    this.startTable = this.tables.idOf(this.#canonical.named);
    this.startOrder = this.#jointOrder(START, groups);
    this.startConfig = this.player.renamed.get(START, this.startOrder);
  }

  /** The requests worth trying in a state that `order` has named, ascending. Its table may still refuse some. */
  candidates(config: number, order: number): readonly number[] {
    const { orders, restriction, player } = this;
    const requests = orders.candidates.items[orders.candidatesAfter[order]];
    return restriction ? requests.filter((request) => restriction.allows(player.config(config), request)) : requests;
  }

  step(table: number, request: number): WorkStep {
    const known = this.#stepIds.size;
    const id = this.#stepIds.intern(table, request);
    const place = id * STEP_FIELDS;
    if (id === known) this.#takeStep(table, request, place);
    return { table: this.#steps[place], rise: this.#steps[place + 1], observation: this.#steps[place + 2] };
  }

  /** The player's options after a step's request, in that step's names. */
  options(config: number, observation: number): PlayerOptions {
    const id = this.#optionMemo.get(config, observation);
    this.#optionLists[id] ??= this.#listOptions(config, this.#observations[observation]);
    return this.#optionLists[id];
  }

  /** The requests of a step's work function in canonical order, under the names that they had before the step. */
  groupsOf(observation: number): Groups {
    return this.#observations[observation].groups;
  }

  /** Everything that has a number. What is only remembered for speed is left out. */
  *records(): Generator<unknown> {
    yield* [this.orders.lists, this.offline.history, this.player.history, this.#observations];
    yield* [this.tables.drift, this.#canonical.arrangementOf];
    yield* [this.#stepIds.items, this.#steps.subarray(0, STEP_FIELDS * this.#stepIds.size)];
    for (const table of this.#lists) yield* listRecords(table);
  }

  restore(next: NextRecord): void {
    for (const order of next<number[][]>()) this.orders.idOf(order);
    this.offline.replay(next());
    this.player.replay(next());
    for (const { request, groups } of next<Observation[]>()) this.#observe(request, groups);
    this.tables.drift = next();
    this.#canonical.arrangementOf = next();
    restorePairs(this.#stepIds, next());
    this.#steps = next();
    for (const table of this.#lists) restoreLists(table, next);
  }

  get #lists(): StateTable[] {
    return [this.tables.lists, this.#canonical.profiles, this.#canonical.arrangements, this.#listIds];
  }

  #observe(request: number, groups: Groups): number {
    const key = this.#key;
    let length = 0;
    key[length++] = request;
    for (const group of groups) {
      key[length++] = group.length;
      for (const member of group) key[length++] = member;
    }
    const observation = this.#observationIds.intern(key, length);
    this.#observations[observation] ??= { request, groups };
    return observation;
  }

  #takeStep(table: number, request: number, place: number): void {
    const { tables } = this;
    const rise = tables.advance(tables.items(table), request);
    const groups = this.#canonical.name(tables.advanced, request);
    const observation = this.#observe(request, groups);
    this.#steps = withRoom(this.#steps, place + STEP_FIELDS, this.budget);
    this.#steps[place] = tables.idOf(this.#canonical.named);
    this.#steps[place + 1] = rise;
    this.#steps[place + 2] = observation;
  }

  #listOptions(config: number, { request, groups }: Observation): PlayerOptions {
    const replies = this.player.response(config, request).pairs;
    if (replies.length === 0) throw new InputError(`the player has no legal move that serves request ${request}`);
    // An array that grows by `push` has room to spare, which counts over millions of lists.
    const options = new Array<PlayerOption>(replies.length / 2);
    for (let at = 0; at < replies.length; at += 2) {
      const reached = replies[at];
      const order = this.#jointOrder(reached, groups);
      options[at / 2] = { reached, config: this.player.renamed.get(reached, order), order, cost: replies[at + 1] };
    }
    if (options.length > 1) options.sort(byCostAndConfig);
    const key = this.#key;
    let length = 0;
    for (const { config, cost, order } of options) {
      key[length++] = config;
      key[length++] = cost;
      key[length++] = this.orders.candidatesAfter[order];
    }
    return { options, listId: this.#listIds.intern(key, length) };
  }

  #jointOrder(config: number, groups: Groups): number {
    const mentions = this.player.mentions(config);
    const order: number[] = [];
    for (const group of groups) {
      if (group.length > 1) for (const request of mentions) if (group.includes(request)) order.push(request);
      for (const request of group) if (!order.includes(request)) order.push(request);
    }
    for (const request of mentions) if (!order.includes(request)) order.push(request);
    return this.orders.idOf(order);
  }
}

function byCostAndConfig(left: PlayerOption, right: PlayerOption): number {
  return left.cost - right.cost || left.config - right.config;
}
