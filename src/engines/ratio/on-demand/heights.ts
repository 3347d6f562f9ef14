const LARGEST = 2 ** 31 - 1;

/** The product needs what only the search on a stored graph has: wide numbers, or a unit of cost that changes. */
export class NeedsStoredGraph extends Error {}

/** Heights and costs are kept in 32 bits. */
export function narrow(value: number): number {
  if (Math.abs(value) < LARGEST) return value;
  throw new NeedsStoredGraph();
}
