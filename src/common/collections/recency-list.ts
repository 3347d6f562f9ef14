import { MEMBERS, PlainRecencyList } from '../../kernel/collections.js';
import { idOf, type Page } from '../../kernel/page.js';
import { ABSENT, IdIndex } from './id-index.js';
import { BATCH, LARGE, prefetched } from './prefetch.js';

const NONE = ABSENT;
const OLDER = 0;
const NEWER = 1;

/**
 * Pages from oldest to newest, each at most once, made with `new RecencyList(oldestFirst?)`. It can be iterated in that
 * order. Everything but a search takes constant time.
 */
export class RecencyList extends PlainRecencyList {
  // A doubly linked list over slots. Slot n's neighbours are side by side in `#links`, at 2n + OLDER and
  // 2n + NEWER, so that one read from memory brings both. The vacant slots are chained through NEWER.
  readonly #slots = new IdIndex();
  readonly #pages: (Page | undefined)[] = [];
  readonly #links: number[] = [];
  #oldest = NONE;
  #newest = NONE;
  #vacant = NONE;
  #size = 0;
  #takenSincePrefetch = 0;

  /** A list restored from a snapshot counts as one too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof PlainRecencyList;
  }

  constructor(oldestFirst: Iterable<Page> = []) {
    super([]);
    for (const page of oldestFirst) this.touch(page);
  }

  /** How many pages it has. */
  override get size(): number {
    return this.#size;
  }

  /** The oldest page, or `undefined` if the list is empty. */
  override get oldest(): Page | undefined {
    return this.#pageAt(this.#oldest);
  }

  /** The newest page, or `undefined` if the list is empty. */
  override get newest(): Page | undefined {
    return this.#pageAt(this.#newest);
  }

  /** Whether the page is in the list. */
  override has(page: Page): boolean {
    return this.#slots.get(idOf(page)) !== NONE;
  }

  /** Makes the page the newest, adding it if need be. */
  override touch(page: Page): void {
    let slot = this.#slots.get(idOf(page));
    if (slot === NONE) slot = this.#admit(page);
    else this.#unlink(slot);
    this.#links[2 * slot + OLDER] = this.#newest;
    this.#links[2 * slot + NEWER] = NONE;
    if (this.#newest === NONE) this.#oldest = slot;
    else this.#links[2 * this.#newest + NEWER] = slot;
    this.#newest = slot;
  }

  /** Removes the page, and returns whether it was in the list. */
  override delete(page: Page): boolean {
    const slot = this.#slots.get(idOf(page));
    if (slot === NONE) return false;
    this.#unlink(slot);
    this.#slots.delete(idOf(page));
    this.#pages[slot] = undefined;
    this.#links[2 * slot + NEWER] = this.#vacant;
    this.#vacant = slot;
    this.#size--;
    return true;
  }

  /** Removes and returns the oldest page, or the oldest that passes `test`. There must be one. */
  override takeOldest(test?: (page: Page) => boolean): Page {
    if (this.#size > LARGE && ++this.#takenSincePrefetch === BATCH) this.#prefetchOldest();
    return super.takeOldest(test);
  }

  /** The next newer page, if there is one. */
  override newerThan(page: Page): Page | undefined {
    const slot = this.#slots.get(idOf(page));
    return slot === NONE ? undefined : this.#pageAt(this.#links[2 * slot + NEWER]);
  }

  override [MEMBERS](): readonly Page[] {
    return [...this];
  }

  #prefetchOldest(): void {
    this.#takenSincePrefetch = 0;
    let slot = this.#oldest;
    for (let count = 0; count < BATCH; count++) {
      prefetched(this.#slots.get(idOf(this.#pages[slot] as Page)));
      slot = this.#links[2 * slot + NEWER];
    }
  }

  #pageAt(slot: number): Page | undefined {
    return slot === NONE ? undefined : this.#pages[slot];
  }

  /** Returns the page's slot, which is not yet linked. */
  #admit(page: Page): number {
    const slot = this.#vacant === NONE ? this.#pages.length : this.#vacant;
    if (slot === this.#vacant) this.#vacant = this.#links[2 * slot + NEWER];
    this.#pages[slot] = page;
    this.#slots.add(idOf(page), slot);
    this.#size++;
    return slot;
  }

  #unlink(slot: number): void {
    const older = this.#links[2 * slot + OLDER];
    const newer = this.#links[2 * slot + NEWER];
    if (older === NONE) this.#oldest = newer;
    else this.#links[2 * older + NEWER] = newer;
    if (newer === NONE) this.#newest = older;
    else this.#links[2 * newer + OLDER] = older;
  }
}
