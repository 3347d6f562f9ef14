import type { Budget } from '../../core/budget.js';
import { InputError, LimitReached } from '../../core/errors.js';
import { StateTable } from '../graph/state-table.js';
import type { Configurations, Reply } from './configurations.js';

const LARGEST_COST = 2 ** 31 - 1;

/** Offline configurations that no other dominates, each with the least cost of a schedule that ends there. */
export type WorkEntries = readonly Reply[];

/** Work functions less their minimum, numbered. One is stored as pairs of configuration and cost, by configuration. */
export class WorkTables {
  readonly #tables: StateTable;
  /** Scratch space by configuration: its place among those that one request reaches. */
  readonly #places: number[] = [];

  constructor(
    private readonly offline: Configurations,
    private readonly budget: Budget,
  ) {
    this.#tables = new StateTable(budget);
  }

  get size(): number {
    return this.#tables.size;
  }

  /** The entries must be in the order of `renamed`. */
  idOf(entries: WorkEntries): number {
    const items: number[] = [];
    for (const { config, cost } of entries) items.push(config, narrow(cost));
    return this.#tables.intern(items);
  }

  entries(table: number): WorkEntries {
    const items = this.#tables.get(table);
    const entries: Reply[] = [];
    for (let index = 0; index < items.length; index += 2)
      entries.push({ config: items[index], cost: items[index + 1] });
    return entries;
  }

  /** The work function after a request, and how far its minimum rose. */
  advance(entries: WorkEntries, request: number): { entries: WorkEntries; rise: number } {
    const reached = this.#reached(entries, request);
    if (reached.length === 0) throw new InputError(`no legal move serves request ${request}`);
    const kept = this.#undominated(reached);
    const rise = kept[0].cost;
    return { entries: kept.map(({ config, cost }) => ({ config, cost: cost - rise })), rise };
  }

  finish(table: number): number {
    return this.entries(table).reduce(
      (least, { config, cost }) => Math.min(least, cost + this.offline.finish(config)),
      Infinity,
    );
  }

  renamed(entries: WorkEntries, order: number): WorkEntries {
    return entries
      .map(({ config, cost }) => ({ config: this.offline.renamed(config, order), cost }))
      .sort((left, right) => left.config - right.config);
  }

  #reached(entries: WorkEntries, request: number): Reply[] {
    const places = this.#places;
    const reached: { config: number; cost: number }[] = [];
    for (const entry of entries) {
      this.budget.tick();
      for (const { config, cost } of this.offline.replies(entry.config, request)) {
        while (places.length <= config) places.push(0);
        const place = places[config];
        if (place < reached.length && reached[place].config === config) {
          reached[place].cost = Math.min(reached[place].cost, entry.cost + cost);
        } else places[config] = reached.push({ config, cost: entry.cost + cost }) - 1;
      }
    }
    return reached;
  }

  /** The cheapest comes first. */
  #undominated(reached: Reply[]): Reply[] {
    const { catchUp } = this.offline;
    const dominates = (better: Reply, worse: Reply): boolean =>
      better.cost + catchUp(better.config, worse.config) <= worse.cost;
    let kept: Reply[] = [];
    for (const entry of reached.sort((left, right) => left.cost - right.cost)) {
      this.budget.tick();
      if (kept.some((other) => dominates(other, entry))) continue;
      const isDisplaced = (other: Reply): boolean => other.cost === entry.cost && dominates(entry, other);
      if (kept.some(isDisplaced)) kept = kept.filter((other) => !isDisplaced(other));
      kept.push(entry);
    }
    return kept;
  }
}

export function compareEntries(left: WorkEntries, right: WorkEntries): number {
  const differs = left.findIndex(({ config, cost }, at) => config !== right[at].config || cost !== right[at].cost);
  if (differs < 0) return 0;
  return left[differs].config - right[differs].config || left[differs].cost - right[differs].cost;
}

/** For a cost that goes into a `StateTable`. */
export function narrow(cost: number): number {
  if (cost <= LARGEST_COST) return cost;
  throw new LimitReached('size', "a cost left the range of the game's tables (2^31); use smaller costs");
}
