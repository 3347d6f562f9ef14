import { PageSet } from '../../common/collections/page-set.js';
import { membersOf } from '../../kernel/collections.js';
import { IllegalMove } from '../../kernel/errors.js';
import { idOf, Page } from '../../kernel/page.js';
import type { Action, Coin } from '../../kernel/referee.js';
import { pickFrom, type Weight, withOnlyMembers } from '../refereeing.js';

/**
 * The referee in `paging` and `generalized`. It owns the contents, counts the cost and refuses illegal moves. `serve`
 * gets the requested page, which must be cached when it returns, unless `bypass=true`. Using a member that the referee
 * lacks is an error, so ask `'waiting' in cache` to tell one referee from another.
 */
export interface Cache {
  /**
   * The room in the cache. It is scaled with the sizes to a whole number: `sizes=0.5,1.25 k=2` gives sizes 2 and 5, and
   * capacity 8.
   */
  readonly capacity: number;
  /** How many pages it holds. */
  readonly size: number;
  /** Whether no room at all is left. */
  readonly full: boolean;
  /**
   * The coming pages that the policy may see. In paging they are the next `l` distinct other pages, in the order of
   * their first request. Near the end of the sequence there are fewer.
   */
  readonly lookahead: readonly Page[];
  /** Whether the page is cached. */
  has(page: Page): boolean;
  /** Whether the page could be loaded without evicting. */
  fits(page: Page): boolean;
  /** Loads a page that is not cached, and pays its cost. There must be room for it. */
  load(page: Page): void;
  /** Evicts a cached page, for free. */
  evict(page: Page): void;
  /** Evicts every page. */
  flush(): void;
  /** A `PageSet` of the cached pages that are not in `other`. */
  difference(other: PageSet | readonly Page[]): PageSet;
  /** In paging with a `graph`: the pages that share an edge with this one, by ascending number. */
  neighbours(page: Page): readonly Page[];
  /**
   * A random choice from an array, a `PageSet` or the cache itself. It is the only randomness that a policy may use. It
   * is uniform, unless an array comes with one weight for each item: a whole number from 0, a bigint, or exact text
   * such as `'1/3'`.
   */
  pick(from: PageSet | Cache): Page;
  pick<Item>(from: readonly Item[], weights?: readonly Weight[]): Item;
}

/** The part of a referee's state that is the cache. */
export interface Contents {
  readonly pages: PageSet;
  used: number;
}

export function emptyContents(): Contents {
  return { pages: new PageSet(), used: 0 };
}

/** What the referee sets before it calls a policy, and reads afterwards. The policy cannot reach it. */
export interface CallContext {
  contents: Contents;
  lookahead: readonly Page[];
  coin: Coin;
  cost: number;
  /** Present while a picture is made. */
  log?: Action[];
  /** Told of each load, it returns the price. Without it a load costs the page's own cost. */
  readonly charge?: (page: Page) => number;
  readonly neighbours?: (page: Page) => readonly Page[];
}

export class RefereedCache implements Cache {
  readonly #capacity: number;
  readonly #context: CallContext;

  constructor(capacity: number, context: CallContext) {
    this.#capacity = capacity;
    this.#context = context;
  }

  get capacity(): number {
    return this.#capacity;
  }

  get size(): number {
    return this.#context.contents.pages.size;
  }

  get full(): boolean {
    return this.#context.contents.used === this.#capacity;
  }

  get lookahead(): readonly Page[] {
    return this.#context.lookahead;
  }

  has(page: Page): boolean {
    return this.#context.contents.pages.has(requirePage(page, 'has'));
  }

  fits(page: Page): boolean {
    return this.#context.contents.used + requirePage(page, 'fits').size <= this.#capacity;
  }

  load(page: Page): void {
    const { contents } = this.#context;
    if (contents.pages.has(requirePage(page, 'load'))) throw new IllegalMove('loaded a page that is already cached');
    if (contents.used + page.size > this.#capacity) throw new IllegalMove('loaded a page with no room for it');
    contents.pages.add(page);
    contents.used += page.size;
    const cost = this.#context.charge === undefined ? page.cost : this.#context.charge(page);
    this.#context.cost += cost;
    this.#context.log?.push({ kind: 'load', request: idOf(page), cost });
  }

  evict(page: Page): void {
    const { contents } = this.#context;
    if (!contents.pages.delete(requirePage(page, 'evict'))) throw new IllegalMove('evicted a page that is not cached');
    contents.used -= page.size;
    this.#context.log?.push({ kind: 'evict', request: idOf(page) });
  }

  flush(): void {
    const { contents, log } = this.#context;
    if (log) for (const page of membersOf(contents.pages)) log.push({ kind: 'evict', request: idOf(page) });
    contents.pages.clear();
    contents.used = 0;
  }

  difference(other: PageSet | readonly Page[]): PageSet {
    return this.#context.contents.pages.difference(other);
  }

  neighbours(page: Page): readonly Page[] {
    const { neighbours } = this.#context;
    if (neighbours === undefined) throw new IllegalMove('called cache.neighbours, which needs paging with a graph');
    return neighbours(requirePage(page, 'neighbours'));
  }

  pick(from: PageSet | Cache): Page;
  pick<Item>(from: readonly Item[], weights?: readonly Weight[]): Item;
  pick(from: PageSet | Cache | readonly unknown[], weights?: readonly Weight[]): unknown {
    const source = from === this ? this.#context.contents.pages : from;
    const items = source instanceof PageSet ? membersOf(source) : source;
    if (!Array.isArray(items))
      throw new IllegalMove('called pick with something other than an array, a PageSet or the cache');
    if (weights !== undefined && items !== from)
      throw new IllegalMove('called pick with weights, which need an array of choices');
    return pickFrom(items, this.#context.coin, weights);
  }
}

withOnlyMembers(RefereedCache.prototype, 'cache', Object.getOwnPropertyNames(RefereedCache.prototype));

export function requirePage(page: unknown, method: string): Page {
  if (page instanceof Page) return page;
  const given = page === undefined || page === null ? page : `a value of type ${typeof page}`;
  throw new IllegalMove(`called cache.${method} with ${given} in place of a page`);
}
