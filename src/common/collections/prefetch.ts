// On a long trace most of the time goes in waiting for memory. The waits of reads in one tight loop overlap, so
// it pays to read a batch of what will soon be needed, and to drop the values.

/** How many reads go together. */
export const BATCH = 128;

/** From this many pages, a collection no longer fits the processor's nearest caches. */
export const LARGE = 4096;

const sink = new Int32Array(1);

/** Keeps the compiler from removing the reads that gave `value`. */
export function prefetched(value: number): void {
  sink[0] = value;
}
