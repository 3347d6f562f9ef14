import { idOf, type Page } from '../../kernel/page.js';

/** The log is tidied when it has this many entries for each member. */
const MOST_ENTRIES_PER_MEMBER = 4;
const LEAST_ENTRIES_TO_TIDY = 1024;

/**
 * A large set of pages that is quick to change and slow to list. Membership is one bit for each id, which
 * stays in the processor's cache where a table of places does not.
 */
export class PageLog {
  /** Id n is bit n % 32 of word n / 32. */
  #bits = new Int32Array(0);
  /** The first `#length` are the pages as they were added, so former members and repeats are among them. */
  readonly #entries: Page[] = [];
  /** The entries' ids, so that tidying need not fetch the pages. */
  readonly #ids: number[] = [];
  #length = 0;
  #size = 0;

  constructor(pages: readonly Page[]) {
    for (const page of pages) this.add(page);
  }

  get size(): number {
    return this.#size;
  }

  has(page: Page): boolean {
    return this.#holds(idOf(page));
  }

  /** The page must be absent. */
  add(page: Page): void {
    if (this.#length > MOST_ENTRIES_PER_MEMBER * this.#size + LEAST_ENTRIES_TO_TIDY) this.#tidy();
    this.#makeRoom(idOf(page) >>> 5);
    this.#flip(idOf(page));
    this.#entries[this.#length] = page;
    this.#ids[this.#length++] = idOf(page);
    this.#size++;
  }

  delete(page: Page): boolean {
    if (!this.has(page)) return false;
    this.#flip(idOf(page));
    this.#size--;
    return true;
  }

  clear(): void {
    for (let entry = 0; entry < this.#length; entry++) this.#bits[this.#ids[entry] >>> 5] = 0;
    this.#length = 0;
    this.#size = 0;
  }

  members(): readonly Page[] {
    this.#tidy();
    return this.#entries.slice(0, this.#length);
  }

  /** Leaves one entry for each member. A member's bit is off meanwhile, so that its repeats are dropped. */
  #tidy(): void {
    const entries = this.#entries;
    const ids = this.#ids;
    let kept = 0;
    for (let entry = 0; entry < this.#length; entry++) {
      const id = ids[entry];
      if (!this.#holds(id)) continue;
      this.#flip(id);
      ids[kept] = id;
      entries[kept++] = entries[entry];
    }
    this.#length = kept;
    for (let entry = 0; entry < kept; entry++) this.#flip(ids[entry]);
  }

  #holds(id: number): boolean {
    return id >>> 5 < this.#bits.length && (this.#bits[id >>> 5] & (1 << (id & 31))) !== 0;
  }

  #flip(id: number): void {
    this.#bits[id >>> 5] ^= 1 << (id & 31);
  }

  #makeRoom(word: number): void {
    if (word < this.#bits.length) return;
    const old = this.#bits;
    this.#bits = new Int32Array(2 * (word + 1));
    this.#bits.set(old);
  }
}
