import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Model, Player } from '../../kernel/problem.js';
import type { StrictTerms } from '../../kernel/strict-terms.js';
import { withRoom } from '../../tables/columns.js';
import { StateTable } from '../../tables/state-table.js';
import { CanonicalTables, type Groups } from './canonical-tables.js';
import { ClusteredPairs } from './clustered-pairs.js';
import { Configurations } from './configurations.js';
import { Orders } from './orders.js';
import { PairMemo, UNKNOWN } from './pair-memo.js';
import { WorkTables } from './work-tables.js';

/** What a request does to a work function. */
export interface Step {
  /** The work function that follows, in canonical names. */
  readonly table: number;
  readonly rise: number;
  /** Numbers the request together with the groups from which those names came. */
  readonly prompt: number;
}

/** One of the player's replies. */
export interface Option {
  /** The configuration that it reaches, before and after the order renames it. */
  readonly reached: number;
  readonly config: number;
  readonly order: number;
  readonly cost: number;
}

export interface Offer {
  readonly options: readonly Option[];
  /** Equal for two offers whose options cost the same and lead to the same, in the same order. */
  readonly menu: number;
}

interface Prompt {
  readonly request: number;
  readonly groups: Groups;
}

const STEP_FIELDS = 3;

/**
 * The rules of the game over numbers. A state is a work function and the player's configuration.
 * The work function chooses the names, so its steps serve every state that has it. The player
 * only breaks its ties, and names what it has forgotten. A game that met a limit cannot go on.
 */
export class Game {
  readonly orders: Orders;
  readonly offline: Configurations;
  readonly player: Configurations;
  readonly restriction: Player['restriction'];
  readonly tables: WorkTables;
  readonly startTable: number;
  readonly startOrder: number;
  readonly #canonical: CanonicalTables;
  /** Step n is table, rise and prompt, from `STEP_FIELDS` · n of `#steps`. */
  readonly #stepIds: ClusteredPairs;
  #steps = new Int32Array(0);
  readonly #prompts: Prompt[] = [];
  readonly #promptIds: StateTable;
  readonly #offers: Offer[] = [];
  readonly #offerIds: PairMemo;
  readonly #menus: StateTable;

  constructor(
    model: Model,
    private readonly budget: Budget,
    readonly strict?: StrictTerms,
  ) {
    const { rules, restriction } = model.player();
    this.orders = new Orders(model.symmetry, budget);
    this.offline = new Configurations(model.offline, this.orders, budget);
    this.player = new Configurations(rules, this.orders, budget);
    this.restriction = restriction;
    this.tables = new WorkTables(this.offline, budget);
    this.#canonical = new CanonicalTables(this.offline, this.tables, this.orders, budget);
    this.#stepIds = new ClusteredPairs(budget);
    this.#promptIds = new StateTable(budget);
    this.#offerIds = new PairMemo(budget);
    this.#menus = new StateTable(budget);

    const { entries, groups } = this.#canonical.of([{ config: this.offline.start, cost: 0 }]);
    this.startTable = this.tables.idOf(entries);
    this.startOrder = this.#jointOrder(this.player.start, groups);
  }

  step(table: number, request: number): Step {
    const known = this.#stepIds.size;
    const id = this.#stepIds.intern(table, request);
    const place = id * STEP_FIELDS;
    if (id === known) this.#takeStep(table, request, place);
    return { table: this.#steps[place], rise: this.#steps[place + 1], prompt: this.#steps[place + 2] };
  }

  /** The player's options after a step's request, in that step's names. */
  offer(config: number, prompt: number): Offer {
    const known = this.#offerIds.get(config, prompt);
    if (known !== UNKNOWN) return this.#offers[known];
    const offer = this.#newOffer(config, this.#prompts[prompt]);
    this.#offerIds.set(config, prompt, this.#offers.push(offer) - 1);
    return offer;
  }

  #takeStep(table: number, request: number, place: number): void {
    const reached = this.tables.advance(this.tables.entries(table), request);
    const { entries, groups } = this.#canonical.of(reached.entries, request);
    const spelling = [request];
    for (const group of groups) spelling.push(group.length, ...group);
    const prompt = this.#promptIds.intern(spelling);
    this.#prompts[prompt] ??= { request, groups };
    this.#steps = withRoom(this.#steps, place + STEP_FIELDS, this.budget);
    this.#steps[place] = this.tables.idOf(entries);
    this.#steps[place + 1] = reached.rise;
    this.#steps[place + 2] = prompt;
  }

  #newOffer(config: number, { request, groups }: Prompt): Offer {
    const replies = this.player.replies(config, request).pairs;
    if (replies.length === 0) throw new InputError(`the player has no legal move that serves request ${request}`);
    const options: Option[] = [];
    for (let at = 0; at < replies.length; at += 2) {
      const reached = replies[at];
      const order = this.#jointOrder(reached, groups);
      options.push({ reached, config: this.player.renamed(reached, order), order, cost: replies[at + 1] });
    }
    options.sort((left, right) => left.cost - right.cost || left.config - right.config);
    const outcomes: number[] = [];
    for (const option of options) outcomes.push(option.config, option.cost, this.orders.candidatesAfter[option.order]);
    return { options, menu: this.#menus.intern(outcomes) };
  }

  #jointOrder(config: number, groups: Groups): number {
    const mentions = this.player.mentions[config];
    const order: number[] = [];
    const append = (request: number): unknown => order.includes(request) || order.push(request);
    for (const group of groups) {
      if (group.length > 1) mentions.filter((request) => group.includes(request)).forEach(append);
      group.forEach(append);
    }
    mentions.forEach(append);
    return this.orders.idOf(order);
  }
}
