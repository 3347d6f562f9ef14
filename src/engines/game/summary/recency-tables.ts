import type { Budget } from '../../../kernel/budget.js';
import { withRoom } from '../../../tables/columns.js';
import { START } from '../../graph/graph.js';
import type { Game } from '../game.js';
import { WorkList } from '../work-list.js';

/** Requests are named by how recent they are, up to this many. */
export const MOST_NAMES = 32;
/** Costs are kept in a byte, so this one stands for all that are higher too. */
export const HIGHEST_COST = 254;

/** A work function in which request 0 is the latest, 1 the one before it, and so on. */
export interface RecencyTable {
  readonly id: number;
  /** Configuration and cost, in turn. */
  readonly items: Int32Array;
  readonly finish: number;
  /** By request. */
  readonly steps: (RecencyStep | undefined)[];
  /** By configuration: one more than `costAt`, or 0 if that has not been asked. */
  costs: Uint8Array;
}

export interface RecencyStep {
  readonly table: RecencyTable;
  readonly rise: number;
}

/** The order that moves a request to the front. */
export function frontOrder(request: number): number[] {
  const names = Array.from({ length: MOST_NAMES }, (_, name) => name);
  return [request, ...names.filter((name) => name !== request)];
}

/** The work functions of a game, named by recency. Under those names, two of them can be compared entry by entry. */
export class RecencyTables {
  readonly start: RecencyTable;
  /** By request: the number of its `frontOrder`. */
  readonly orders: readonly number[];
  readonly #known = new Map<number, RecencyTable>();
  readonly #named = new WorkList();

  constructor(
    private readonly game: Game,
    private readonly budget: Budget,
  ) {
    this.orders = Array.from({ length: MOST_NAMES }, (_, request) => game.orders.idOf(frontOrder(request)));
    this.start = this.#tableOf(WorkList.of([{ config: START, cost: 0 }]));
  }

  step(table: RecencyTable, request: number): RecencyStep {
    table.steps[request] ??= this.#takeStep(table, request);
    return table.steps[request];
  }

  /** The least that any entry pays to stand in for the configuration, up to `HIGHEST_COST`. */
  costAt(table: RecencyTable, config: number): number {
    if (config >= table.costs.length) table.costs = withRoom(table.costs, this.game.offline.size, this.budget);
    if (table.costs[config] === 0) table.costs[config] = 1 + Math.min(HIGHEST_COST, this.#exactCostAt(table, config));
    return table.costs[config] - 1;
  }

  /** By how much `summary` must be lowered to dominate `table`. */
  loss({ items }: RecencyTable, summary: RecencyTable): number {
    let most = 0;
    for (let at = 0; at < items.length; at += 2) {
      most = Math.max(most, this.#exactCostAt(summary, items[at]) - items[at + 1]);
    }
    return most;
  }

  #exactCostAt({ items }: RecencyTable, config: number): number {
    const { catchUp } = this.game.offline;
    let least = Infinity;
    for (let at = 0; at < items.length; at += 2) {
      if (items[at + 1] < least) least = Math.min(least, items[at + 1] + catchUp.get(items[at], config));
    }
    return least;
  }

  #takeStep({ items }: RecencyTable, request: number): RecencyStep {
    const { tables, offline } = this.game;
    const rise = tables.advance(items, request);
    offline.renameAll(tables.advanced, this.orders[request], this.#named);
    return { table: this.#tableOf(this.#named), rise };
  }

  #tableOf(list: WorkList): RecencyTable {
    const { tables } = this.game;
    const id = tables.idOf(list);
    let table = this.#known.get(id);
    if (table === undefined) {
      table = { id, items: tables.lists.get(id), finish: tables.finish(id) ?? 0, steps: [], costs: NO_COSTS };
      this.#known.set(id, table);
    }
    return table;
  }
}

const NO_COSTS = new Uint8Array(0);
