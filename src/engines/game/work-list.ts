import type { Move } from '../../kernel/rules.js';

const SHORT_LIST = 40;
const [CONFIG, COST] = [0, 1];

/** Offline configurations that no other dominates, each with the least cost of a schedule that ends there. */
export type WorkEntries = readonly Move<number>[];

/** A work function in the making. Millions are made, so each list is used again and again. */
export class WorkList {
  /** The number of entries. */
  size = 0;
  /** Configuration and cost, in turn. */
  items = new Int32Array(64);
  #spare = new Int32Array(0);

  static of(entries: WorkEntries): WorkList {
    const list = new WorkList();
    for (const { config, cost } of entries) list.push(config, cost);
    return list;
  }

  get entries(): WorkEntries {
    return Array.from({ length: this.size }, (_, place) => ({ config: this.config(place), cost: this.cost(place) }));
  }

  config(place: number): number {
    return this.items[2 * place + CONFIG];
  }

  cost(place: number): number {
    return this.items[2 * place + COST];
  }

  set(place: number, config: number, cost: number): void {
    this.items[2 * place + CONFIG] = config;
    this.items[2 * place + COST] = cost;
  }

  push(config: number, cost: number): void {
    if (2 * this.size === this.items.length) this.#double();
    this.set(this.size++, config, cost);
  }

  /** Keeps the order of the rest. */
  remove(place: number): void {
    this.items.copyWithin(2 * place, 2 * place + 2, 2 * this.size--);
  }

  /** No configuration may occur twice. This may replace `items`. */
  sortByConfig(): void {
    const { items, size } = this;
    let least = items[CONFIG];
    let most = least;
    for (let at = 2; at < 2 * size; at += 2) {
      least = Math.min(least, items[at + CONFIG]);
      most = Math.max(most, items[at + CONFIG]);
    }
    if (most - least + 1 === size) this.#sortConsecutive(least);
    else this.#sortBy(CONFIG);
  }

  /** Entries of one cost keep their order. */
  sortByCost(): void {
    this.#sortBy(COST);
  }

  /** Orders two lists of one size, which are sorted by configuration. */
  compare(other: WorkList): number {
    for (let at = 0; at < 2 * this.size; at++) {
      if (this.items[at] !== other.items[at]) return this.items[at] - other.items[at];
    }
    return 0;
  }

  /** The built-in sort takes longer to start than insertion takes to finish a short list. */
  #sortBy(field: number): void {
    if (this.size > SHORT_LIST) this.#sortLong(field);
    else this.#sortShort(field);
  }

  /** Where no configuration between the least and the most is missing, each says where it belongs. */
  #sortConsecutive(least: number): void {
    const { items } = this;
    if (this.#spare.length < items.length) this.#spare = new Int32Array(items.length);
    const sorted = this.#spare;
    for (let at = 0; at < 2 * this.size; at += 2) {
      const to = 2 * (items[at + CONFIG] - least);
      sorted[to + CONFIG] = items[at + CONFIG];
      sorted[to + COST] = items[at + COST];
    }
    this.#spare = items;
    this.items = sorted;
  }

  #sortShort(field: number): void {
    const { items } = this;
    for (let next = 2; next < 2 * this.size; next += 2) {
      const key = items[next + field];
      if (items[next - 2 + field] <= key) continue;
      const config = items[next + CONFIG];
      const cost = items[next + COST];
      let at = next;
      for (; at > 0 && items[at - 2 + field] > key; at -= 2) {
        items[at] = items[at - 2];
        items[at + 1] = items[at - 1];
      }
      items[at + CONFIG] = config;
      items[at + COST] = cost;
    }
  }

  #sortLong(field: number): void {
    const old = this.items.slice(0, 2 * this.size);
    const places: number[] = [];
    for (let at = 0; at < old.length; at += 2) places.push(at);
    places.sort((left, right) => old[left + field] - old[right + field]);
    for (let place = 0; place < this.size; place++)
      this.set(place, old[places[place] + CONFIG], old[places[place] + COST]);
  }

  #double(): void {
    const longer = new Int32Array(2 * this.items.length);
    longer.set(this.items);
    this.items = longer;
  }
}
