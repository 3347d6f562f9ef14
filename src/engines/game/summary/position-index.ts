import type { Budget } from '../../../kernel/budget.js';
import { withRoom } from '../../../tables/columns.js';
import type { RecencyTable, RecencyTables } from './recency-tables.js';

/** Stands for no credit at all. It leaves room to add a weighted cost within 32 bits. */
export const UNCLAIMED = 2 ** 29;

/** Where a request leads: the player's reply, and a position whose table dominates the work function after it. */
export interface SummaryTurn {
  readonly cost: number;
  /** What the turn gains the adversary, with the loss from the summary. */
  readonly gain: number;
  readonly next: Position;
}

/** A configuration of the player and a work function. Amounts are in units of the weighted costs. */
export interface Position {
  readonly config: number;
  readonly table: RecencyTable;
  /** Those that either side mentions, and last the lowest other. */
  readonly requests: readonly number[];
  /** The search assumes that the adversary gains no more than this from here. */
  credit: number;
  /** The adversary is known to gain this much. */
  need: number;
  /** By request. */
  readonly turns: (SummaryTurn | undefined)[];
  /** The positions that have had a turn to this one. */
  dependents: Position[];
  isWaiting: boolean;
  /** Its places in the two lists of its index, or -1. */
  claimedAt: number;
  failedAt: number;
}

/** The positions that share a configuration of the player, laid out so that all can be compared with one table. */
export class PositionIndex {
  readonly byTable = new Map<RecencyTable, Position>();
  readonly #claimed: Position[] = [];
  #credits = new Int32Array(0);
  /** By offline configuration: `costAt` for the first `length` of the claimed positions. */
  readonly #columns = new Map<number, { costs: Uint8Array; length: number }>();
  #candidates = new Int32Array(0);
  /** By position that has failed: its need, and where its entries end in `#entries`. */
  readonly #needs: number[] = [];
  readonly #ends: number[] = [];
  readonly #entries: number[] = [];

  /** `weight` is that of a unit of the optimum's cost. */
  constructor(
    private readonly tables: RecencyTables,
    private readonly weight: number,
    private readonly budget: Budget,
  ) {}

  setCredit(position: Position, credit: number): void {
    if (position.claimedAt < 0) position.claimedAt = this.#claimed.push(position) - 1;
    this.#credits = withRoom(this.#credits, this.#claimed.length, this.budget);
    this.#credits[position.claimedAt] = credit;
    position.credit = credit;
  }

  setNeed(position: Position, need: number): void {
    if (position.failedAt < 0) {
      for (const item of position.table.items) this.#entries.push(item);
      position.failedAt = this.#ends.push(this.#entries.length) - 1;
    }
    this.#needs[position.failedAt] = need;
    position.need = need;
  }

  /** The earliest position whose credit, with the weighted loss from taking its table for this one, is within `credit`. */
  summaryOf({ items }: RecencyTable, credit: number): Position | undefined {
    const { weight } = this;
    const credits = this.#credits;
    this.#candidates = withRoom(this.#candidates, credits.length, this.budget);
    const candidates = this.#candidates;
    let count = 0;
    // The comparisons are added and not branched on, since their outcomes cannot be predicted.
    for (let place = 0; place < this.#claimed.length; place++) {
      candidates[count] = place;
      count += +(credits[place] <= credit);
    }
    for (let at = 0; at < items.length && count > 0; at += 2) {
      const costs = this.#column(items[at]);
      const most = credit + weight * items[at + 1];
      let kept = 0;
      for (let index = 0; index < count; index++) {
        const place = candidates[index];
        candidates[kept] = place;
        kept += +(credits[place] + weight * costs[place] <= most);
      }
      count = kept;
    }
    return count > 0 ? this.#claimed[candidates[0]] : undefined;
  }

  /** Raises a table's known need by those of the failed positions: the lower a table is, the more the adversary gains. */
  needOf(table: RecencyTable, known: number): number {
    const { weight, tables } = this;
    const [needs, ends, entries] = [this.#needs, this.#ends, this.#entries];
    let most = known;
    for (let place = 0; place < needs.length; place++) {
      let need = needs[place];
      for (let at = place === 0 ? 0 : ends[place - 1]; need > most && at < ends[place]; at += 2) {
        need = Math.min(need, needs[place] - weight * (tables.costAt(table, entries[at]) - entries[at + 1]));
      }
      if (need > most) most = need;
    }
    return most;
  }

  #column(config: number): Uint8Array {
    let column = this.#columns.get(config);
    if (column === undefined) {
      column = { costs: new Uint8Array(0), length: 0 };
      this.#columns.set(config, column);
    }
    column.costs = withRoom(column.costs, this.#claimed.length, this.budget);
    for (; column.length < this.#claimed.length; column.length++) {
      column.costs[column.length] = this.tables.costAt(this.#claimed[column.length].table, config);
    }
    return column.costs;
  }
}
