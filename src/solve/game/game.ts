import type { Budget } from '../../core/budget.js';
import { InputError } from '../../core/errors.js';
import type { Model, Player } from '../../core/problem.js';
import type { StrictTerms } from '../../simulate/strategy/strict-terms.js';
import { withRoom } from '../graph/columns.js';
import { PairTable } from '../graph/pair-table.js';
import { StateTable } from '../graph/state-table.js';
import { CanonicalTables, type Groups } from './canonical-tables.js';
import { Configurations, memoised } from './configurations.js';
import { Orders } from './orders.js';
import { narrow, type WorkEntries, WorkTables } from './work-tables.js';

/** What a request does to a work function. */
export interface Step {
  /** The work function that follows, in canonical names. */
  readonly table: number;
  readonly rise: number;
  /** Numbers the groups from which those names came. */
  readonly frame: number;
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

const STEP_FIELDS = 3;

/**
 * The rules of the game over numbers. A state is a work function and the player's configuration.
 * The work function chooses the names, so its steps serve every state that has it. The player
 * only breaks its ties, and names what it has forgotten.
 */
export class Game {
  readonly orders: Orders;
  readonly offline: Configurations;
  readonly player: Configurations;
  readonly restriction: Player['restriction'];
  readonly tables: WorkTables;
  readonly opening: Step;
  readonly startOrder: number;
  readonly #offers: Offer[] = [];
  /** A prompt numbers a pair of frame and request. */
  readonly #offerOf: (config: number, prompt: number) => number;
  readonly #prompts: PairTable;
  readonly #menus: StateTable;
  readonly #canonical: CanonicalTables;
  readonly #frames: Groups[] = [];
  readonly #frameIds = new Map<string, number>();
  /** Step n is table, rise and frame, from `STEP_FIELDS` · n of `#steps`. */
  readonly #stepIds: PairTable;
  #steps = new Float64Array(0);

  constructor(
    model: Model,
    private readonly budget: Budget,
    readonly strict?: StrictTerms,
  ) {
    const { rules, restriction } = model.player();
    this.orders = new Orders(model.symmetry);
    this.offline = new Configurations(model.offline, this.orders, budget);
    this.player = new Configurations(rules, this.orders, budget);
    this.restriction = restriction;
    this.tables = new WorkTables(this.offline, budget);
    this.#menus = new StateTable(budget);
    this.#prompts = new PairTable(budget);
    this.#offerOf = memoised((config, prompt) => this.#offers.push(this.#newOffer(config, prompt)) - 1, budget);
    this.#canonical = new CanonicalTables(this.offline, this.tables, this.orders);
    this.#stepIds = new PairTable(budget);
    this.opening = this.#settle([{ config: this.offline.start, cost: 0 }], 0);
    this.startOrder = this.#jointOrder(this.player.start, this.#frames[this.opening.frame]);
  }

  step(table: number, request: number): Step {
    const known = this.#stepIds.find(table, request) * STEP_FIELDS;
    if (known >= 0) return { table: this.#steps[known], rise: this.#steps[known + 1], frame: this.#steps[known + 2] };
    const { entries, rise } = this.tables.advance(this.tables.entries(table), request);
    const step = this.#settle(entries, rise);
    const place = this.#stepIds.intern(table, request) * STEP_FIELDS;
    this.#steps = withRoom(this.#steps, place + STEP_FIELDS, this.budget);
    this.#steps.set([step.table, step.rise, step.frame], place);
    return step;
  }

  /** The player's options after a request, named by the frame of that request's step. */
  offer(config: number, request: number, frame: number): Offer {
    return this.#offers[this.#offerOf(config, this.#prompts.intern(frame, request))];
  }

  #newOffer(config: number, prompt: number): Offer {
    const groups = this.#frames[this.#prompts.first(prompt)];
    const request = this.#prompts.second(prompt);
    const options = this.player.replies(config, request).map(({ config: reached, cost }) => {
      const order = this.#jointOrder(reached, groups);
      return { reached, config: this.player.renamed(reached, order), order, cost };
    });
    if (options.length === 0) throw new InputError(`the player has no legal move that serves request ${request}`);
    options.sort((left, right) => left.cost - right.cost || left.config - right.config);
    const { candidatesAfter } = this.orders;
    const outcomes = options.flatMap((option) => [option.config, narrow(option.cost), candidatesAfter[option.order]]);
    return { options, menu: this.#menus.intern(outcomes) };
  }

  #settle(reached: WorkEntries, rise: number): Step {
    const { entries, groups } = this.#canonical.of(reached);
    const key = groups.join(' ');
    let frame = this.#frameIds.get(key);
    if (frame === undefined) {
      frame = this.#frames.push(groups) - 1;
      this.#frameIds.set(key, frame);
    }
    return { table: this.tables.idOf(entries), rise, frame };
  }

  #jointOrder(config: number, groups: Groups): number {
    const mentions = this.player.mentions[config];
    const ordered = groups.flatMap((group) => [...mentions.filter((request) => group.includes(request)), ...group]);
    return this.orders.idOf([...new Set([...ordered, ...mentions])]);
  }
}
