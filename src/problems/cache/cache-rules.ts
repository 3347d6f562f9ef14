import type { PageSource } from '../../kernel/page.js';
import type { Action, Picture } from '../../kernel/referee.js';
import type { Move, Rules, WholeResponse } from '../../kernel/rules.js';
import { type Renaming, renamed } from '../../kernel/symmetry.js';
import {
  ascending,
  type CacheConfig,
  deadlinesOf,
  moreUrgent,
  SERVED,
  servedBetween,
  unservedOf,
  withArrival,
  withEvicted,
  withLoaded,
} from './cache-config.js';

/**
 * The rules that paging, generalized caching and reordering share. A request may wait until
 * `window` more arrive. Nothing moves before a request is due, since putting a move off costs nothing.
 */
export class CacheRules implements Rules<CacheConfig> {
  readonly start: CacheConfig = { cached: [], waiting: [] };

  constructor(
    private readonly capacity: number,
    private readonly window: number,
    private readonly page: PageSource,
  ) {}

  arrive(config: CacheConfig, request: number): Move<CacheConfig>[] {
    // Only a trace has objects that never fit. They are paid for and never cached.
    const { size, cost } = this.page(request);
    if (size > this.capacity) return [{ config, cost }];
    return [{ config: withArrival(config, request), cost: 0 }];
  }

  moves(config: CacheConfig): Move<CacheConfig>[] {
    if (this.ready(config)) return [];
    const room = this.capacity - this.#sizeOf(config.cached);
    const unserved = unservedOf(config);
    const fitting = unserved.filter((page) => this.page(page).size <= room);
    const loads = fitting.map((page) => ({ config: withLoaded(config, page), cost: this.page(page).cost }));
    if (fitting.length === unserved.length) return loads;
    return [...loads, ...config.cached.map((page) => ({ config: withEvicted(config, page), cost: 0 }))];
  }

  ready({ waiting }: CacheConfig): boolean {
    return waiting.length < this.window;
  }

  finish(config: CacheConfig): number {
    return this.#costOf(unservedOf(config));
  }

  /** Serve the pages that are more urgent than in `to`, then load its cache. */
  catchUp(from: CacheConfig, to: CacheConfig): number {
    const missing = to.cached.filter((page) => !from.cached.includes(page));
    const passing = moreUrgent(from, to);
    let cost = this.#costOf(missing) + this.#costOf(passing);
    if (passing.length === 0) return cost;

    // To make room for those, pages that both caches hold may have to be evicted and loaded again.
    const needed = Math.max(...passing.map((page) => this.page(page).size));
    const shared = to.cached.filter((page) => from.cached.includes(page));
    shared.sort((left, right) => this.page(left).cost - this.page(right).cost || left - right);
    let room = this.capacity - this.#sizeOf(shared);
    for (const page of shared) {
      if (room >= needed) break;
      room += this.page(page).size;
      cost += this.page(page).cost;
    }
    return cost;
  }

  key({ cached, waiting }: CacheConfig): string {
    return waiting.length === 0 ? cached.join() : `${cached.join()}|${waiting.join()}`;
  }

  numericKey({ cached, waiting }: CacheConfig, into: number[]): number {
    let length = 0;
    into[length++] = cached.length;
    for (const page of cached) into[length++] = page;
    for (const page of waiting) into[length++] = page;
    return length;
  }

  mentions(config: CacheConfig): number[] {
    const pages = unservedOf(config);
    for (const page of config.cached) pages.push(page);
    return pages;
  }

  rename({ cached, waiting }: CacheConfig, renaming: Renaming): CacheConfig {
    return {
      cached: ascending(cached.map((page) => renamed(page, renaming))),
      waiting: waiting.map((page) => (page === SERVED ? SERVED : renamed(page, renaming))),
    };
  }

  picture(config: CacheConfig): Picture {
    return { held: config.cached, waiting: unservedOf(config), ...deadlinesOf(config.waiting, SERVED, this.window) };
  }

  actions(config: CacheConfig, response?: WholeResponse<CacheConfig>): Action[] {
    if (response === undefined) return this.loadsInTurn(config.cached, this.finishingOrder(config));
    const { request, config: after } = response;
    const admit: Action = { kind: 'admit', request };
    if (this.bypasses(config, response)) return [admit, { kind: 'bypass', request, cost: this.page(request).cost }];
    const [before, now] = [new Set(config.cached), new Set(after.cached)];
    const passing = servedBetween(config, request, after).filter((page) => !now.has(page));
    const staying = after.cached.filter((page) => !before.has(page));
    const evicted = config.cached.filter((page) => !now.has(page));
    return [admit, ...this.exchange(evicted, passing, staying)];
  }

  protected bypasses(_config: CacheConfig, { request }: WholeResponse<CacheConfig>): boolean {
    return this.page(request).size > this.capacity;
  }

  /** The `passing` pages are loaded, served and evicted again, before the `staying` ones take their room. */
  protected exchange(evicted: readonly number[], passing: readonly number[], staying: readonly number[]): Action[] {
    const evict = (request: number): Action => ({ kind: 'evict', request });
    const load = (request: number): Action => ({ kind: 'load', request, cost: this.page(request).cost });
    return [...evicted.map(evict), ...passing.flatMap((page) => [load(page), evict(page)]), ...staying.map(load)];
  }

  protected finishingOrder(config: CacheConfig): number[] {
    return unservedOf(config);
  }

  /** Loads each of the pages, and evicts only what that needs. */
  protected loadsInTurn(cached: readonly number[], pages: readonly number[]): Action[] {
    const held = [...cached];
    return pages.flatMap((page) => {
      const evicted: number[] = [];
      held.push(page);
      while (this.#sizeOf(held) > this.capacity) evicted.push(held.shift() as number);
      return this.exchange(evicted, [], [page]);
    });
  }

  #sizeOf(pages: readonly number[]): number {
    return pages.reduce((sum, page) => sum + this.page(page).size, 0);
  }

  #costOf(pages: readonly number[]): number {
    return pages.reduce((sum, page) => sum + this.page(page).cost, 0);
  }
}
