import type { Budget } from '../../kernel/budget.js';
import { withRoom } from '../../tables/columns.js';
import { HashTable, NO_ENTRY } from '../../tables/hash-table.js';
import { overLimit, type TraceLimits } from './limits.js';

const WIDE_CHARACTER = 0xff;
const ZERO = '0'.charCodeAt(0);
const MOST_DIGITS = 8;
const MOST_CELLS_PER_KEY = 16;

/**
 * Numbers distinct keys from 0 in order of first appearance. A `Map` would stop at 2^24 keys and take several times the room.
 *
 * Key n is `#bytes` from `#starts[n]` up to `#starts[n + 1]`. A key that is being looked up is written after the
 * last one, where it stays if it is new.
 */
export class KeyTable extends HashTable {
  #bytes = new Uint8Array(1024);
  #starts = new Uint32Array(1024);
  /** For keys that are small numbers, by value: the key's number plus 1. That is one read from memory, and not three. */
  #byValue = new Uint32Array(1024);

  constructor(
    private readonly limits: TraceLimits,
    budget: Budget,
  ) {
    super(budget);
  }

  ofText(key: string): number {
    const value = smallNumberIn(key);
    if (value > MOST_CELLS_PER_KEY * this.size) return this.#ofAnyText(key);
    this.#byValue = withRoom(this.#byValue, value + 1, this.budget);
    this.#byValue[value] ||= this.#ofAnyText(key) + 1;
    return this.#byValue[value] - 1;
  }

  #ofAnyText(key: string): number {
    let end = this.#makeRoom(3 * key.length);
    const bytes = this.#bytes;
    for (let index = 0; index < key.length; index++) {
      const code = key.charCodeAt(index);
      if (code >= WIDE_CHARACTER) {
        bytes[end++] = WIDE_CHARACTER;
        bytes[end++] = code >> 8;
      }
      bytes[end++] = code;
    }
    return this.#numberOf(end);
  }

  /** A key made of a 32-bit number and a safe integer. */
  ofPair(first: number, second: number): number {
    let end = this.#makeRoom(12);
    const bytes = this.#bytes;
    for (let shift = 0; shift < 32; shift += 8) bytes[end++] = first >>> shift;
    for (let rest = second; rest > 0; rest = Math.floor(rest / 256)) bytes[end++] = rest;
    return this.#numberOf(end);
  }

  protected hashOf(key: number): number {
    return this.#hash(this.#starts[key], this.#starts[key + 1]);
  }

  /** Returns where the next key starts. */
  #makeRoom(length: number): number {
    const start = this.#starts[this.size];
    this.#bytes = withRoom(this.#bytes, start + length, this.budget);
    return start;
  }

  #numberOf(end: number): number {
    const start = this.#starts[this.size];
    let slot = this.slotFor(this.#hash(start, end));
    for (; this.entryAt(slot) !== NO_ENTRY; slot = this.nextSlot(slot)) {
      if (this.#equals(this.entryAt(slot), start, end)) return this.entryAt(slot);
    }
    if (this.size === this.limits.keys) throw overLimit(this.limits, 'keys');
    if (end > this.limits.keyBytes) throw overLimit(this.limits, 'keyBytes');
    this.#starts = withRoom(this.#starts, this.size + 2, this.budget);
    this.#starts[this.size + 1] = end;
    return this.add(slot);
  }

  #equals(key: number, start: number, end: number): boolean {
    const bytes = this.#bytes;
    const keyStart = this.#starts[key];
    if (this.#starts[key + 1] - keyStart !== end - start) return false;
    for (let offset = 0; offset < end - start; offset++) {
      if (bytes[keyStart + offset] !== bytes[start + offset]) return false;
    }
    return true;
  }

  /** FNV-1a, then a multiplication that carries its high bits down. */
  #hash(start: number, end: number): number {
    const bytes = this.#bytes;
    let hash = 0x811c9dc5 | 0;
    for (let index = start; index < end; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    return hash ^ (hash >>> 13);
  }
}

/** The value of a few digits, and otherwise `Infinity`. With a leading 0 they are another key than without. */
function smallNumberIn(key: string): number {
  if (key.length === 0 || key.length > MOST_DIGITS || key.charCodeAt(0) === ZERO) return Infinity;
  let value = 0;
  for (let index = 0; index < key.length; index++) {
    const digit = key.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return Infinity;
    value = 10 * value + digit;
  }
  return value;
}
