import { ABSENT, HashedIds } from './hashed-ids.js';

export { ABSENT };

/** The solvers' states name only a few pages, whose ids are below this. */
const SMALL_IDS = 64;
/** A table by id is the fastest, and is used while it has at most this many cells for each entry. */
const MOST_CELLS_PER_ENTRY = 64;
/** Or this many for each id that was ever added, since a small cache on a long trace adds and deletes all the time. */
const MOST_CELLS_PER_ADDITION = 8;
const NO_TABLE = new Int32Array(0);

/** Maps page ids to places from 0. Its memory follows its use, however many pages a trace has. */
export class IdIndex {
  /** Serves until there is a table. The solvers create millions of these, and a typed array is slow to make. */
  #small: number[] = [];
  /** By id: its place plus 1. */
  #table = NO_TABLE;
  /** The ids that are too large for `#small` and for `#table`. */
  #hashed: HashedIds | undefined;
  #size = 0;
  #additions = 0;

  get(id: number): number {
    if (id < this.#table.length) return this.#table[id] - 1;
    if (id < this.#small.length) return this.#small[id];
    return id < SMALL_IDS || this.#hashed === undefined ? ABSENT : this.#hashed.get(id);
  }

  /** The id must be absent. */
  add(id: number, place: number): void {
    this.#size++;
    this.#additions++;
    if (id >= this.#table.length) this.#makeRoom(id);
    this.move(id, place);
  }

  /** The id must be present. */
  move(id: number, place: number): void {
    if (id < this.#table.length) this.#table[id] = place + 1;
    else if (id < SMALL_IDS) this.#small[id] = place;
    else {
      this.#hashed ??= new HashedIds();
      this.#hashed.set(id, place);
    }
  }

  /** The id must be present. */
  delete(id: number): void {
    this.#size--;
    if (id < this.#table.length || id < SMALL_IDS) this.move(id, ABSENT);
    else this.#hashed?.delete(id);
  }

  #makeRoom(id: number): void {
    const mostCells = Math.max(MOST_CELLS_PER_ENTRY * this.#size, MOST_CELLS_PER_ADDITION * this.#additions);
    if (id < SMALL_IDS) while (this.#small.length < id) this.#small.push(ABSENT);
    else if (2 * id <= mostCells) this.#extendTable(2 * id);
  }

  #extendTable(length: number): void {
    const [small, table, hashed] = [this.#small, this.#table, this.#hashed];
    this.#small = [];
    this.#table = new Int32Array(length);
    this.#table.set(table);
    this.#hashed = undefined;
    for (const [id, place] of small.entries()) this.move(id, place);
    hashed?.visitAll((id, place) => this.move(id, place));
  }
}
