import { ABSENT, IdIndex } from './id-index.js';
import { idOf, type Page } from './page.js';

let readMembers: (set: PageSet) => readonly Page[];

/**
 * A set of pages without an order. It cannot be iterated, so two sets with the same members are
 * the same state, which makes proofs far smaller than with a `Set`.
 */
export class PageSet {
  readonly #members: Page[] = [];
  /** By page id: the index in `#members`. */
  readonly #indexes = new IdIndex();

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
    return this.#indexes.get(idOf(page)) !== ABSENT;
  }

  add(page: Page): void {
    if (this.has(page)) return;
    this.#indexes.add(idOf(page), this.#members.length);
    this.#members.push(page);
  }

  /** Says whether the page was a member. */
  delete(page: Page): boolean {
    const index = this.#indexes.get(idOf(page));
    if (index === ABSENT) return false;
    this.#indexes.delete(idOf(page));
    const last = this.#members.pop() as Page;
    if (index < this.#members.length) {
      this.#members[index] = last;
      this.#indexes.move(idOf(last), index);
    }
    return true;
  }

  clear(): void {
    for (const page of this.#members) this.#indexes.delete(idOf(page));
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
