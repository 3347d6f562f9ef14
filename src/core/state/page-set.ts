import { idOf, type Page } from './page.js';

const ABSENT = -1;

let readMembers: (set: PageSet) => readonly Page[];

/**
 * A set of pages without an order. It cannot be iterated, so two sets with the same members are
 * the same state, which makes proofs far smaller than with a `Set`.
 */
export class PageSet {
  readonly #members: Page[] = [];
  /** By page id: the index in `#members`. */
  readonly #indexes: number[] = [];

  static {
    readMembers = (set) => set.#members;
  }

  constructor(pages: Iterable<Page> = []) {
    for (const page of pages) this.add(page);
  }

  get size(): number {
    return this.#members.length;
  }

  has(page: Page): boolean {
    const id = idOf(page);
    return id < this.#indexes.length && this.#indexes[id] !== ABSENT;
  }

  add(page: Page): void {
    if (this.has(page)) return;
    const id = idOf(page);
    while (this.#indexes.length <= id) this.#indexes.push(ABSENT);
    this.#indexes[id] = this.#members.length;
    this.#members.push(page);
  }

  /** Says whether the page was a member. */
  delete(page: Page): boolean {
    if (!this.has(page)) return false;
    const index = this.#indexes[idOf(page)];
    const last = this.#members[this.#members.length - 1];
    this.#members[index] = last;
    this.#indexes[idOf(last)] = index;
    this.#members.pop();
    this.#indexes[idOf(page)] = ABSENT;
    return true;
  }

  clear(): void {
    for (const page of this.#members) this.#indexes[idOf(page)] = ABSENT;
    this.#members.length = 0;
  }

  /** A new set of the members that are not in `other`. */
  difference(other: PageSet | readonly Page[]): PageSet {
    const rest = new PageSet(this.#members);
    for (const page of other instanceof PageSet ? other.#members : other) rest.delete(page);
    return rest;
  }
}

/** For the engines, in no meaningful order. Plug-ins cannot import it. */
export function membersOf(set: PageSet): readonly Page[] {
  return readMembers(set);
}
