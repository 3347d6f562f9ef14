import { idOf, type Page } from '../../kernel/page.js';
import { ABSENT, IdIndex } from './id-index.js';
import { PageLog } from './page-log.js';
import { LARGE } from './prefetch.js';

let readMembers: (set: PageSet) => readonly Page[];

/**
 * A set of pages without an order. It cannot be iterated, so two sets with the same members are
 * the same state, which makes proofs far smaller than with a `Set`.
 */
export class PageSet {
  #members: Page[] = [];
  /** By page id: the index in `#members`. */
  #indexes = new IdIndex();
  /** Holds the members in place of those two once the set is large, unless they are ever listed. */
  #log: PageLog | undefined;
  #wasListed = false;

  static {
    readMembers = (set) => set.#list();
  }

  constructor(pages: Iterable<Page> = []) {
    for (const page of pages) this.add(page);
  }

  get size(): number {
    return this.#log === undefined ? this.#members.length : this.#log.size;
  }

  has(page: Page): boolean {
    return this.#log === undefined ? this.#indexes.get(idOf(page)) !== ABSENT : this.#log.has(page);
  }

  add(page: Page): void {
    if (this.has(page)) return;
    if (this.#members.length === LARGE && !this.#wasListed) this.#startLog();
    if (this.#log === undefined) {
      this.#indexes.add(idOf(page), this.#members.length);
      this.#members.push(page);
    } else this.#log.add(page);
  }

  /** Says whether the page was a member. */
  delete(page: Page): boolean {
    if (this.#log !== undefined) return this.#log.delete(page);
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
    this.#log?.clear();
    for (const page of this.#members) this.#indexes.delete(idOf(page));
    this.#members.length = 0;
  }

  /** A new set of the members that are not in `other`. */
  difference(other: PageSet | readonly Page[]): PageSet {
    const rest = new PageSet();
    // It is usually made for a pick, which lists it.
    rest.#wasListed = true;
    for (const page of this.#list()) rest.add(page);
    for (const page of other instanceof PageSet ? other.#list() : other) rest.delete(page);
    return rest;
  }

  #startLog(): void {
    this.#log = new PageLog(this.#members);
    this.#members = [];
    this.#indexes = new IdIndex();
  }

  #list(): readonly Page[] {
    const log = this.#log;
    this.#log = undefined;
    this.#wasListed = true;
    if (log !== undefined) for (const page of log.members()) this.add(page);
    return this.#members;
  }
}

/** For the engines, in no meaningful order. Plug-ins cannot import it. */
export function membersOf(set: PageSet): readonly Page[] {
  return readMembers(set);
}
