import { IllegalMove } from '../errors.js';
import { ABSENT, IdIndex } from './id-index.js';
import { idOf, type Page } from './page.js';

const NONE = ABSENT;

/** Pages from oldest to newest, each at most once. Everything but a search takes constant time. */
export class RecencyList {
  // A doubly linked list in three arrays indexed by slot. The vacant slots are chained through `#newer`.
  readonly #slots = new IdIndex();
  readonly #pages: (Page | undefined)[] = [];
  readonly #older: number[] = [];
  readonly #newer: number[] = [];
  #oldest = NONE;
  #newest = NONE;
  #vacant = NONE;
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
    return this.#slots.get(idOf(page)) !== NONE;
  }

  /** Makes the page the newest, adding it if need be. */
  touch(page: Page): void {
    let slot = this.#slots.get(idOf(page));
    if (slot === NONE) slot = this.#admit(page);
    else this.#unlink(slot);
    this.#older[slot] = this.#newest;
    this.#newer[slot] = NONE;
    if (this.#newest === NONE) this.#oldest = slot;
    else this.#newer[this.#newest] = slot;
    this.#newest = slot;
  }

  /** Says whether the page was in the list. */
  delete(page: Page): boolean {
    const slot = this.#slots.get(idOf(page));
    if (slot === NONE) return false;
    this.#unlink(slot);
    this.#slots.delete(idOf(page));
    this.#pages[slot] = undefined;
    this.#newer[slot] = this.#vacant;
    this.#vacant = slot;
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
    const slot = this.#slots.get(idOf(page));
    return slot === NONE ? undefined : this.#pageAt(this.#newer[slot]);
  }

  *[Symbol.iterator](): IterableIterator<Page> {
    for (let page = this.oldest; page !== undefined; page = this.newerThan(page)) yield page;
  }

  #take(page: Page | undefined): Page {
    if (page === undefined) throw new IllegalMove('took a page from a RecencyList that had none to give');
    this.delete(page);
    return page;
  }

  #pageAt(slot: number): Page | undefined {
    return slot === NONE ? undefined : this.#pages[slot];
  }

  /** Returns the page's slot, which is not yet linked. */
  #admit(page: Page): number {
    const slot = this.#vacant === NONE ? this.#pages.length : this.#vacant;
    if (slot === this.#vacant) this.#vacant = this.#newer[slot];
    this.#pages[slot] = page;
    this.#slots.add(idOf(page), slot);
    this.#size++;
    return slot;
  }

  #unlink(slot: number): void {
    const older = this.#older[slot];
    const newer = this.#newer[slot];
    if (older === NONE) this.#oldest = newer;
    else this.#newer[older] = newer;
    if (newer === NONE) this.#newest = older;
    else this.#older[newer] = older;
  }
}
