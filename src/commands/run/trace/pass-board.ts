import type { Pass } from './passes.js';

const FREE = 0;
const FAILED = 1;

/** The task's own thread. The others have the numbers after it. */
export const OWN_THREAD = 1;

/** Which thread has taken each pass, and whether the pass has failed. Every thread sees the same `cells`. */
export class PassBoard {
  /** Two for each pass: its taker, and then whether it has failed. */
  readonly cells: Int32Array;

  constructor(
    private readonly passes: readonly Pass[],
    cells?: Int32Array,
  ) {
    this.cells = cells ?? new Int32Array(new SharedArrayBuffer(2 * passes.length * Int32Array.BYTES_PER_ELEMENT));
  }

  /** False if another thread has it, or if it is not needed because its optimum has failed. */
  take(pass: number, thread: number): boolean {
    const { optimum, isBuiltIn } = this.passes[pass];
    if (!isBuiltIn && thread !== OWN_THREAD) return false;
    if (optimum !== undefined && Atomics.load(this.cells, 2 * optimum + 1) === FAILED) return false;
    return Atomics.compareExchange(this.cells, 2 * pass, FREE, thread) === FREE;
  }

  takerOf(pass: number): number | undefined {
    return Atomics.load(this.cells, 2 * pass) || undefined;
  }

  fail(pass: number): void {
    Atomics.store(this.cells, 2 * pass + 1, FAILED);
  }
}
