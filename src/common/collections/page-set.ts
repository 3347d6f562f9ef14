import { MEMBERS, membersOf, PlainPageSet } from '../../kernel/collections.js';
import { idOf, type Page } from '../../kernel/page.js';
import { ABSENT, IdIndex } from './id-index.js';
import { PageLog } from './page-log.js';
import { LARGE } from './prefetch.js';

/**
 * A set of pages without an order, made with `new PageSet(pages?)`. It cannot be iterated, so two sets with the same
 * members are the same state, which makes proofs far smaller than with a `Set`.
 */
export class PageSet extends PlainPageSet {
  #members: Page[] = [];
  /** By page id: the index in `#members`. */
  #indexes = new IdIndex();
  /** Holds the members in place of `#members` and `#indexes` once the set is large, unless it has been listed. */
  #log: PageLog | undefined;
  #wasListed = false;

  /** A set restored from a snapshot counts as one too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof PlainPageSet;
  }

  constructor(pages: Iterable<Page> = []) {
    super([]);
    for (const page of pages) this.add(page);
  }

  /** How many pages it has. */
  override get size(): number {
    return this.#log === undefined ? this.#members.length : this.#log.size;
  }
  /** Whether the page is a member. */
  override has(page: Page): boolean {
    return this.#log === undefined ? this.#indexes.get(idOf(page)) !== ABSENT : this.#log.has(page);
  }
  /** Adds the page, unless it is a member. */
  override add(page: Page): void {
    if (this.has(page)) return;
    if (this.#members.length === LARGE && !this.#wasListed) this.#startLog();
    if (this.#log === undefined) {
      this.#indexes.add(idOf(page), this.#members.length);
      this.#members.push(page);
    } else this.#log.add(page);
  }

  /** Removes the page, and returns whether it was a member. */
  override delete(page: Page): boolean {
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
  /** Removes every page. */
  override clear(): void {
    this.#log?.clear();
    for (const page of this.#members) this.#indexes.delete(idOf(page));
    this.#members.length = 0;
  }
  /** A new set of the members that are not in `other`, which is a `PageSet` or an array. */
  override difference(other: PageSet | readonly Page[]): PageSet {
    const rest = new PageSet();
    // It is usually passed to `pick`, which lists its members.
    rest.#wasListed = true;
    for (const page of membersOf(this)) rest.add(page);
    for (const page of other instanceof PageSet ? membersOf(other) : other) rest.delete(page);
    return rest;
  }

  #startLog(): void {
    this.#log = new PageLog(this.#members);
    this.#members = [];
    this.#indexes = new IdIndex();
  }

  override [MEMBERS](): readonly Page[] {
    const log = this.#log;
    this.#log = undefined;
    this.#wasListed = true;
    if (log !== undefined) for (const page of log.members()) this.add(page);
    return this.#members;
  }
}
