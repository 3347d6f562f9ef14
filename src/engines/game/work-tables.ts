import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Move } from '../../kernel/rules.js';
import { withRoom } from '../../tables/columns.js';
import { StateTable } from '../../tables/state-table.js';
import { START } from '../graph/graph.js';
import { type MovePairs, narrow, type SideTable } from './side-table.js';
import { type WorkEntries, WorkList } from './work-list.js';

/** Work functions less their minimum, numbered. One is stored as pairs of configuration and cost, by configuration. */
export class WorkTables {
  /**
   * The least `spread` that would have kept every table so far in which the cheapest entry cannot catch up with
   * another. Only such tables can drift apart for ever, so while this is 0 none has been seen.
   */
  drift = 0;
  /** What the latest `advance` has made, in no fixed order. */
  readonly advanced = new WorkList();
  readonly lists: StateTable;
  readonly #reached = new WorkList();
  /** Scratch space by configuration: one more than its place in the list that is being made, or 0. */
  #places = new Int32Array(0);
  /** The places of entries that got cheaper after their onward moves were tried. */
  readonly #lowered: number[] = [];
  #spreadTo = 0;
  #latest = { table: -1, items: new Int32Array(0) as Int32Array };
  readonly #dropsDominated: boolean;

  /** Only entries within `spread` of the best are kept, and at most that many beside it. */
  constructor(
    private readonly offline: SideTable,
    private readonly budget: Budget,
    private readonly mayBeEndless: boolean,
    readonly spread: number,
  ) {
    this.lists = new StateTable(budget);
    this.#dropsDominated = !mayBeEndless && offline.catchUp.get(START, START) < Infinity;
  }

  /** The list must be sorted by configuration. */
  idOf(list: WorkList): number {
    return this.lists.intern(list.items, 2 * list.size);
  }

  entries(table: number): WorkEntries {
    const items = this.items(table);
    const entries: Move<number>[] = [];
    for (let at = 0; at < items.length; at += 2) entries.push({ config: items[at], cost: items[at + 1] });
    return entries;
  }

  /** Configuration and cost, in turn. */
  items(table: number): Int32Array {
    if (this.#latest.table !== table) this.#latest = { table, items: this.lists.get(table) };
    return this.#latest.items;
  }

  /** Makes `advanced` the work function after a request, and returns how far its minimum rose. */
  advance(items: Int32Array, request: number): number {
    const list = this.advanced;
    this.#reach(items, request, this.#dropsDominated ? this.#reached : list);
    if (this.#dropsDominated) this.#keepUndominated(this.#reached, list);
    if (list.size === 0) throw new InputError(`no legal move serves request ${request}`);
    if (this.#mayDrift(list)) this.#keepWithinSpread(list);

    let rise = list.cost(0);
    for (let place = 1; place < list.size; place++) rise = Math.min(rise, list.cost(place));
    for (let place = 0; place < list.size; place++) list.set(place, list.config(place), list.cost(place) - rise);
    return rise;
  }

  /** Whether any of its schedules can go on with this request. */
  allows(table: number, request: number): boolean {
    const items = this.items(table);
    for (let at = 0; at < items.length; at += 2) {
      if (this.offline.arrivals(items[at], request).length > 0) return true;
    }
    return false;
  }

  /**
   * The most by which `wider` costs more than `table` in any configuration of `table`.
   * It is `Infinity` if `wider` lacks one of them.
   */
  excess(wider: number, table: number): number {
    const theirs = this.lists.get(wider);
    const ours = this.lists.get(table);
    let most = 0;
    for (let at = 0, place = 0; at < ours.length; at += 2, place += 2) {
      while (place < theirs.length && theirs[place] < ours[at]) place += 2;
      if (theirs.length - place < ours.length - at || theirs[place] !== ours[at]) return Infinity;
      most = Math.max(most, theirs[place + 1] - ours[at + 1]);
    }
    return most;
  }

  /** Undefined if the sequence may not end here. */
  finish(table: number): number | undefined {
    const entries = this.entries(table);
    if (!this.offline.mayEnd(entries[0].config)) return undefined;
    const totals = entries.map(({ config, cost }) => cost + this.offline.finish(config));
    return totals.reduce((least, total) => Math.min(least, total));
  }

  /** Lists every configuration that a request leads to, at its least cost. */
  #reach(items: Int32Array, request: number, list: WorkList): void {
    const { offline } = this;
    const lowered = this.#lowered;
    list.size = 0;
    this.#spreadTo = 0;
    for (let at = 0; at < items.length; at += 2) this.#offer(list, offline.arrivals(items[at], request), items[at + 1]);
    while (this.#spreadTo < list.size) {
      let place: number | undefined = this.#spreadTo++;
      for (; place !== undefined; place = lowered.pop()) {
        const onward = offline.onward(list.config(place));
        if (onward.length > 0) this.#offer(list, onward, list.cost(place));
      }
    }
    for (let place = 0; place < list.size; place++) this.#places[list.config(place)] = 0;
  }

  #offer(list: WorkList, moves: MovePairs, spent: number): void {
    for (let at = 0; at < moves.length; at += 2) {
      const config = moves[at];
      const cost = narrow(spent + moves[at + 1]);
      if (config >= this.#places.length) this.#places = withRoom(this.#places, this.offline.size, this.budget);
      const place = this.#places[config] - 1;
      if (place < 0) {
        list.push(config, cost);
        this.#places[config] = list.size;
      } else if (cost < list.cost(place)) {
        list.set(place, config, cost);
        if (place < this.#spreadTo) this.#lowered.push(place);
      }
    }
  }

  /** `kept` comes out ascending by cost. */
  #keepUndominated(reached: WorkList, kept: WorkList): void {
    const { catchUp } = this.offline;
    reached.sortByCost();
    kept.size = 0;
    for (let next = 0; next < reached.size; next++) {
      this.budget.tick();
      const config = reached.config(next);
      const cost = reached.cost(next);
      let place = 0;
      while (place < kept.size && kept.cost(place) + catchUp.get(kept.config(place), config) > cost) place++;
      if (place < kept.size) continue;
      // Only an entry of the same cost can be dominated by a later one.
      for (place--; place >= 0 && kept.cost(place) === cost; place--) {
        if (catchUp.get(config, kept.config(place)) <= 0) kept.remove(place);
      }
      kept.push(config, cost);
    }
  }

  /** Finite rules that have no dominance at all are taken to keep their tables together in some other way. */
  #mayDrift(list: WorkList): boolean {
    if (!this.#dropsDominated) return this.mayBeEndless;
    for (let place = 1; place < list.size; place++) {
      if (this.offline.catchUp.get(list.config(0), list.config(place)) === Infinity) return true;
    }
    return false;
  }

  /** The cost of finishing counts, since a schedule that puts everything off can seem the cheapest. */
  #keepWithinSpread(list: WorkList): void {
    const { offline, spread } = this;
    let [best, worst] = [Infinity, -Infinity];
    for (let place = 0; place < list.size; place++) {
      const total = list.cost(place) + offline.finish(list.config(place));
      best = Math.min(best, total);
      worst = Math.max(worst, total);
    }
    this.drift = Math.max(this.drift, list.size - 1, worst - best);
    if (spread === Infinity) return;

    const totalOf = ({ config, cost }: Move<number>): number => cost + offline.finish(config);
    const ranked = list.entries.toSorted((left, right) => totalOf(left) - totalOf(right) || left.config - right.config);
    list.size = 0;
    for (const entry of ranked.slice(0, spread + 1)) {
      if (totalOf(entry) - best <= spread) list.push(entry.config, entry.cost);
    }
  }
}
