import { withRoom } from './columns.js';
import { HashTable, mixHash, NO_ENTRY } from './hash-table.js';

/** Numbers lists of 32-bit integers. List n lies in `#items` from `#offsets[n]` below `#offsets[n + 1]`. */
export class StateTable extends HashTable {
  #items = new Int32Array(0);
  #offsets = new Int32Array(1);
  #hashes = new Int32Array(0);

  /** A view, for reading only. */
  get(state: number): Int32Array {
    return this.#items.subarray(this.#offsets[state], this.#offsets[state + 1]);
  }

  /** The number of the list made of the first `length` items, which is the old `size` if it is new. */
  intern(items: ArrayLike<number>, length = items.length): number {
    let hash = length;
    for (let index = 0; index < length; index++) hash = mixHash(hash, items[index]);
    let slot = this.slotFor(hash);
    for (; this.entryAt(slot) !== NO_ENTRY; slot = this.nextSlot(slot)) {
      const state = this.entryAt(slot);
      if (this.#hashes[state] === hash && this.#equals(state, items, length)) return state;
    }
    this.#append(items, length, hash);
    return this.add(slot);
  }

  protected hashOf(state: number): number {
    return this.#hashes[state];
  }

  #equals(state: number, items: ArrayLike<number>, length: number): boolean {
    const offset = this.#offsets[state];
    if (this.#offsets[state + 1] - offset !== length) return false;
    for (let index = 0; index < length; index++) {
      if (this.#items[offset + index] !== items[index]) return false;
    }
    return true;
  }

  #append(items: ArrayLike<number>, length: number, hash: number): void {
    const offset = this.#offsets[this.size];
    this.#items = withRoom(this.#items, offset + length, this.budget);
    this.#offsets = withRoom(this.#offsets, this.size + 2, this.budget);
    this.#hashes = withRoom(this.#hashes, this.size + 1, this.budget);
    for (let index = 0; index < length; index++) this.#items[offset + index] = items[index];
    this.#hashes[this.size] = hash;
    this.#offsets[this.size + 1] = offset + length;
  }
}
