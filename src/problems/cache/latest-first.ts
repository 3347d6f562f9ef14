const BITS = 32;
const SHIFT = 5;

/**
 * A set of times below a limit, from which the latest can be taken. It is a tree of bits with 32 branches to a node:
 * level 0 has a bit for each time, and each further level has a bit for each word below it that is not 0.
 * Next uses that have passed may stay in it, since they are never the latest.
 */
export class LatestFirst {
  readonly #words: Int32Array;
  /** By level: the index of its first word. The last level is one word. */
  readonly #starts: number[] = [];

  constructor(limit: number) {
    let [length, words] = [0, limit];
    do {
      words = Math.max(1, Math.ceil(words / BITS));
      this.#starts.push(length);
      length += words;
    } while (words > 1);
    this.#words = new Int32Array(length);
  }

  has(time: number): boolean {
    return (this.#words[time >>> SHIFT] & bitOf(time)) !== 0;
  }

  add(time: number): void {
    for (let level = 0, place = time; level < this.#starts.length; level++, place >>>= SHIFT) {
      const index = this.#starts[level] + (place >>> SHIFT);
      const before = this.#words[index];
      this.#words[index] = before | bitOf(place);
      if (before !== 0) return;
    }
  }

  /** The set must not be empty. */
  takeLast(): number {
    let time = 0;
    for (let level = this.#starts.length - 1; level >= 0; level--) {
      time = time * BITS + (BITS - 1 - Math.clz32(this.#words[this.#starts[level] + time]));
    }
    for (let level = 0, place = time; level < this.#starts.length; level++, place >>>= SHIFT) {
      const index = this.#starts[level] + (place >>> SHIFT);
      this.#words[index] &= ~bitOf(place);
      if (this.#words[index] !== 0) break;
    }
    return time;
  }
}

function bitOf(place: number): number {
  return 1 << (place & (BITS - 1));
}
