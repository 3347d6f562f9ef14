import { IllegalMove } from '../errors.js';
import { idOf, type Page } from './page.js';

const NONE = -1;

/** Pages from oldest to newest, each at most once. Everything but a search takes constant time. */
export class RecencyList {
  // A doubly linked list in three arrays indexed by page id.
  readonly #pages: (Page | undefined)[] = [];
  readonly #older: number[] = [];
  readonly #newer: number[] = [];
  #oldest = NONE;
  #newest = NONE;
  #size = 0;

  constructor(oldestFirst: Iterable<Page> = []) {
    for (const page of oldestFirst) this.touch(page);
  }

  get size(): number {
    return this.#size;
  }

  get oldest(): Page | undefined {
    return this.#pageAt(this.#oldest);
  }

  get newest(): Page | undefined {
    return this.#pageAt(this.#newest);
  }

  has(page: Page): boolean {
    const id = idOf(page);
    return id < this.#pages.length && this.#pages[id] !== undefined;
  }

  /** Makes the page the newest, adding it if need be. */
  touch(page: Page): void {
    const id = idOf(page);
    if (this.has(page)) this.#unlink(id);
    else this.#admit(id, page);
    this.#older[id] = this.#newest;
    this.#newer[id] = NONE;
    if (this.#newest === NONE) this.#oldest = id;
    else this.#newer[this.#newest] = id;
    this.#newest = id;
  }

  /** Says whether the page was in the list. */
  delete(page: Page): boolean {
    if (!this.has(page)) return false;
    this.#unlink(idOf(page));
    this.#pages[idOf(page)] = undefined;
    this.#size--;
    return true;
  }

  /** Removes and returns the oldest page, or the oldest that passes `test`. There must be one. */
  takeOldest(test?: (page: Page) => boolean): Page {
    let page = this.oldest;
    while (page !== undefined && test !== undefined && !test(page)) page = this.newerThan(page);
    return this.#take(page);
  }

  /** Removes and returns the newest page. There must be one. */
  takeNewest(): Page {
    return this.#take(this.newest);
  }

  /** The page after this one, if there is one. */
  newerThan(page: Page): Page | undefined {
    return this.has(page) ? this.#pageAt(this.#newer[idOf(page)]) : undefined;
  }

  *[Symbol.iterator](): IterableIterator<Page> {
    for (let page = this.oldest; page !== undefined; page = this.newerThan(page)) yield page;
  }

  #take(page: Page | undefined): Page {
    if (page === undefined) throw new IllegalMove('took a page from a RecencyList that had none to give');
    this.delete(page);
    return page;
  }

  #pageAt(id: number): Page | undefined {
    return id === NONE ? undefined : this.#pages[id];
  }

  #admit(id: number, page: Page): void {
    while (this.#pages.length <= id) {
      this.#pages.push(undefined);
      this.#older.push(NONE);
      this.#newer.push(NONE);
    }
    this.#pages[id] = page;
    this.#size++;
  }

  #unlink(id: number): void {
    const older = this.#older[id];
    const newer = this.#newer[id];
    if (older === NONE) this.#oldest = newer;
    else this.#newer[older] = newer;
    if (newer === NONE) this.#newest = older;
    else this.#older[newer] = older;
  }
}
