import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { type Move, type Rules, responses } from '../../kernel/rules.js';
import { meteredRules } from '../../tables/metered-rules.js';
import { LONGEST_FORCED_RUN, RulesTable } from '../../tables/rules-table.js';
import type { Orders } from './orders.js';
import type { WorkList } from './work-list.js';

const LARGEST_COST = 2 ** 30 - 2;

/** Configuration and cost, in turn. */
export type MovePairs = readonly number[];

/** The whole responses to one request. */
interface Replies {
  readonly pairs: MovePairs;
}

/** A question to the rules, the configuration that it is about, and its request or order. */
export type RulesQuestion = readonly ['response' | 'arrivals' | 'onward' | 'renamed', number, number];

/** The rules of the player or of the offline side. Configuration `START` is the start, and renamings are orders. */
export class SideTable extends RulesTable<Replies> {
  /** The questions that brought new configurations. Asking them again gives the same numbers, whatever a configuration holds. */
  readonly history: RulesQuestion[] = [];
  #asked?: RulesQuestion;
  readonly #rules: Rules;
  /** By configuration, and then by request. */
  readonly #arrivals: (MovePairs | undefined)[][] = [];
  /** By configuration. */
  readonly #onward: (MovePairs | undefined)[] = [];

  constructor(plain: Rules, orders: Orders, budget: Budget) {
    // Under a wide window, one request alone can have more responses than there is time to list.
    const rules = { ...meteredRules(plain, () => budget.tick()), numericKey: plain.numericKey?.bind(plain) };
    super(rules, budget, {
      respond: (id, request) => {
        budget.check();
        this.#asked = ['response', id, request];
        return { pairs: this.#responsesAfter(rules.arrive(this.config(id), request)) };
      },
      renamingOf: (id, order) => {
        this.#asked = ['renamed', id, order];
        return orders.renamings[order];
      },
      isDense: true,
    });
    this.#rules = rules;
    this.intern(rules.start);
  }

  override intern(config: unknown): number {
    const known = this.size;
    const id = super.intern(config);
    if (id === known && this.#asked && this.#asked !== this.history.at(-1)) this.history.push(this.#asked);
    return id;
  }

  replay(history: readonly RulesQuestion[]): void {
    for (const [question, id, given] of history) {
      if (question === 'renamed') this.renamed.get(id, given);
      else this[question](id, given);
    }
  }

  /** Ready configurations after a request. With all that `onward` leads to from them, they are the whole responses. */
  arrivals(id: number, request: number): MovePairs {
    while (this.#arrivals.length <= id) this.#arrivals.push([]);
    return this.#arrivals[id][request] ?? this.#findArrivals(id, request);
  }

  /** The ready configurations that a ready one can move on to next, without a request. */
  onward(id: number): MovePairs {
    while (this.#onward.length <= id) this.#onward.push(undefined);
    return this.#onward[id] ?? this.#findOnward(id);
  }

  /** Makes `into` the work function under an order's names, sorted by configuration. */
  renameAll(list: WorkList, order: number, into: WorkList): void {
    const { renamed } = this;
    into.size = 0;
    for (let place = 0; place < list.size; place++) into.push(renamed.get(list.config(place), order), list.cost(place));
    into.sortByConfig();
  }

  #findArrivals(id: number, request: number): MovePairs {
    this.#asked = ['arrivals', id, request];
    const moves = this.#rules.arrive(this.config(id), request);
    const pairs = this.#areReady(moves) ? this.#pairsOf(moves) : this.response(id, request).pairs;
    this.#arrivals[id][request] = pairs;
    return pairs;
  }

  #findOnward(id: number): MovePairs {
    this.#asked = ['onward', id, 0];
    const moves = this.#rules.moves(this.config(id));
    this.#onward[id] = this.#areReady(moves) ? this.#pairsOf(moves) : this.#responsesAfter(moves);
    return this.#onward[id];
  }

  /** Every ready configuration that these moves lead to, at its least cost. */
  #responsesAfter(first: readonly Move<unknown>[]): MovePairs {
    const rules = this.#rules;
    // The general search makes a key for all that it passes, which forced moves and last moves can do without.
    let moves = first;
    let spent = 0;
    for (let run = 0; run < LONGEST_FORCED_RUN && moves.length === 1 && !rules.ready(moves[0].config); run++) {
      spent += moves[0].cost;
      moves = rules.moves(moves[0].config);
    }
    const isLast = ({ config }: Move<unknown>): boolean => rules.ready(config) && rules.moves(config).length === 0;
    // Rules in which a request is these moves have, as its responses, every ready configuration that they lead to.
    if (!moves.every(isLast)) moves = responses({ ...rules, arrive: () => moves }, undefined, 0);
    const least = new Map<number, number>();
    for (const { config, cost } of moves) {
      const id = this.intern(config);
      least.set(id, Math.min(spent + cost, least.get(id) ?? Infinity));
    }
    const pairs: number[] = [];
    for (const [id, cost] of least) pairs.push(id, narrow(cost));
    return pairs;
  }

  #areReady(moves: readonly Move<unknown>[]): boolean {
    return moves.every(({ config }) => this.#rules.ready(config));
  }

  #pairsOf(moves: readonly Move<unknown>[]): MovePairs {
    const pairs: number[] = [];
    for (const { config, cost } of moves) pairs.push(this.intern(config), narrow(cost));
    return pairs;
  }
}

/** A cost as a small integer, which typed columns hold and V8 does not box. */
export function narrow(cost: number): number {
  if (Math.abs(cost) <= LARGEST_COST) return cost | 0;
  throw new LimitReached('size', "a cost left the range of the game's tables (2^30); use smaller costs");
}
