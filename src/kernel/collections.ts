// The collections of pages that a state may hold, in plain code. A state restored from a snapshot is made of these,
// so they are what the checker steps. Policies start with the subclasses in common/collections, which suit long traces.

import { IllegalMove } from './errors.js';
import { idOf, type Page } from './page.js';

/** The key of the method that lists a collection. Plug-ins cannot import it, since a set must show no order. */
export const MEMBERS = Symbol('members');

/** The members of a list, oldest first, or those of a set in no meaningful order. */
export function membersOf(collection: PlainPageSet | PlainRecencyList): readonly Page[] {
  return collection[MEMBERS]();
}

export class PlainPageSet {
  readonly #pages: Page[];

  /** It keeps the array, whose pages must be distinct. */
  constructor(pages: Page[]) {
    this.#pages = pages;
  }

  get size(): number {
    return this.#pages.length;
  }

  has(page: Page): boolean {
    return this.#pages.includes(required(page));
  }

  add(page: Page): void {
    if (!this.has(page)) this.#pages.push(page);
  }

  /** The last member fills the gap. Certificates number a random pick by the order that this leaves. */
  delete(page: Page): boolean {
    const index = this.#pages.indexOf(required(page));
    if (index < 0) return false;
    this.#pages[index] = this.#pages[this.#pages.length - 1];
    this.#pages.pop();
    return true;
  }

  clear(): void {
    this.#pages.length = 0;
  }

  /** A new set of the members that are not in `other`. */
  difference(other: PlainPageSet | readonly Page[]): PlainPageSet {
    const rest = new PlainPageSet([...membersOf(this)]);
    for (const page of other instanceof PlainPageSet ? membersOf(other) : other) rest.delete(page);
    return rest;
  }

  [MEMBERS](): readonly Page[] {
    return this.#pages;
  }
}

export class PlainRecencyList {
  readonly #pages: Page[];

  /** It keeps the array, whose pages must be distinct. */
  constructor(oldestFirst: Page[]) {
    this.#pages = oldestFirst;
  }

  get size(): number {
    return this.#pages.length;
  }

  get oldest(): Page | undefined {
    return this.#pages[0];
  }

  get newest(): Page | undefined {
    return this.#pages.at(-1);
  }

  has(page: Page): boolean {
    return this.#pages.includes(required(page));
  }

  touch(page: Page): void {
    this.delete(page);
    this.#pages.push(page);
  }

  delete(page: Page): boolean {
    const index = this.#pages.indexOf(required(page));
    if (index >= 0) this.#pages.splice(index, 1);
    return index >= 0;
  }

  newerThan(page: Page): Page | undefined {
    const index = this.#pages.indexOf(required(page));
    return index < 0 ? undefined : this.#pages[index + 1];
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

  *[Symbol.iterator](): IterableIterator<Page> {
    for (let page = this.oldest; page !== undefined; page = this.newerThan(page)) yield page;
  }

  [MEMBERS](): readonly Page[] {
    return this.#pages;
  }

  #take(page: Page | undefined): Page {
    if (page === undefined)
      throw new IllegalMove('tried to take a page from a RecencyList that was empty or had no matching page');
    this.delete(page);
    return page;
  }
}

/** Throws for anything but a page, as the subclasses do. */
function required(page: Page): Page {
  idOf(page);
  return page;
}
