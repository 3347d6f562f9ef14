import { ABSENT, HashedIds } from './hashed-ids.js';

export { ABSENT };

/** The solvers' states name only a few pages, whose ids are below this. */
const SMALL_IDS = 64;
/** A table by id is the fastest, and is used while it has at most this many cells for each entry. */
const MOST_CELLS_PER_ENTRY = 64;
const NO_TABLE = new Int32Array(0);

/** Maps page ids to places from 0. Its memory follows what it holds, however many pages a trace has. */
export class IdIndex {
  /** A plain array, since the solvers create millions of these and a typed one is slow to make. */
  readonly #small: number[] = [];
  /** By id: its place plus 1. */
  #table = NO_TABLE;
  /** The ids beyond the table. */
  #hashed: HashedIds | undefined;
  #size = 0;

  get(id: number): number {
    if (id < SMALL_IDS) return id < this.#small.length ? this.#small[id] : ABSENT;
    if (id < this.#table.length) return this.#table[id] - 1;
    return this.#hashed === undefined ? ABSENT : this.#hashed.get(id);
  }

  /** The id must be absent. */
  add(id: number, place: number): void {
    this.#size++;
    while (id < SMALL_IDS && this.#small.length < id) this.#small.push(ABSENT);
    const isBeyond = id >= SMALL_IDS && id >= this.#table.length;
    if (isBeyond && 2 * id <= MOST_CELLS_PER_ENTRY * this.#size) this.#extendTable(2 * id);
    this.move(id, place);
  }

  /** The id must be present. */
  move(id: number, place: number): void {
    if (id < SMALL_IDS) this.#small[id] = place;
    else if (id < this.#table.length) this.#table[id] = place + 1;
    else {
      this.#hashed ??= new HashedIds();
      this.#hashed.set(id, place);
    }
  }

  /** The id must be present. */
  delete(id: number): void {
    this.#size--;
    if (id < SMALL_IDS || id < this.#table.length) this.move(id, ABSENT);
    else this.#hashed?.delete(id);
  }

  #extendTable(length: number): void {
    const [table, hashed] = [this.#table, this.#hashed];
    this.#table = new Int32Array(length);
    this.#table.set(table);
    this.#hashed = undefined;
    hashed?.visitAll((id, place) => this.move(id, place));
  }
}
