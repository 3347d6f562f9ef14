import TinyQueue from 'tinyqueue';

/** The next uses of the cached pages. One that has come to pass sinks in the heap, and is swept out later. */
export class NextUseHeap {
  #heap = new TinyQueue<number>([], latestFirst);
  #sweepAt = 64;

  add(time: number): void {
    this.#heap.push(time);
  }

  takeLast(): number {
    return this.#heap.pop() as number;
  }

  advanceTo(now: number): void {
    if (this.#heap.length < this.#sweepAt) return;
    const coming = this.#heap.data.filter((time) => time > now);
    this.#heap = new TinyQueue(coming, latestFirst);
    this.#sweepAt = 2 * coming.length + 64;
  }
}

function latestFirst(left: number, right: number): number {
  return right - left;
}
