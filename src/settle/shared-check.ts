import { createHash } from 'node:crypto';
import { PotentialCheck, type ShareOut, SLICES } from '../check/potential/check-potential.js';
import type { LargeWork } from '../common/large-work.js';
import type { Budget } from '../kernel/budget.js';
import type { PotentialTable } from '../kernel/evidence.js';
import type { Subject } from '../kernel/model.js';
import type { Statement } from '../kernel/statement.js';

/** Below this, a check takes less than a second. */
const ROWS_TO_SHARE = 50_000;
const NUMBERS_PER_DIGEST = 100_000;

/** A slice is free, taken by a thread, or has passed. The cells are shared between the threads. */
const [FREE, TAKEN, PASSED] = [0, 1, 2];

/**
 * Starts the other threads on a large table's slices, which each thread takes one at a time. Slices that have passed
 * are saved, under the digest of the table, and are not checked again.
 */
export function startSharing(
  table: PotentialTable,
  { threads, saved }: LargeWork,
  rowsToShare = ROWS_TO_SHARE,
): ShareOut | undefined {
  if (table.rows.length < 3 * rowsToShare) return undefined;
  const cells = new Int32Array(new SharedArrayBuffer(SLICES * Int32Array.BYTES_PER_ELEMENT));
  const name = saved ? `slices of ${digestOf(table)}` : '';
  for (const slice of (saved?.load(name) ?? []) as number[]) cells[slice] = PASSED;
  const others = (threads?.() ?? []).map((thread) => thread.call('check', table, cells));
  const passed = (): number[] => [...cells.keys()].filter((slice) => Atomics.load(cells, slice) === PASSED);
  return (checkHere) => {
    takeSlices(cells, checkHere, () => saved?.isDue && saved.save(name, passed()));
    // Whatever went wrong in another thread goes wrong again when the checker does that slice itself.
    for (const wait of passed().length < SLICES ? others : []) attempt(wait);
    return passed();
  };
}

/** What each other thread does. */
export function checkSharedSlices(
  statement: Statement<Subject>,
  table: PotentialTable,
  cells: Int32Array,
  budget: Budget,
): void {
  const check = new PotentialCheck(statement, table, budget);
  takeSlices(cells, (slice) => check.checkSlice(slice));
}

function takeSlices(cells: Int32Array, check: (slice: number) => void, afterEach?: () => unknown): void {
  for (let slice = 0; slice < SLICES; slice++) {
    if (Atomics.compareExchange(cells, slice, FREE, TAKEN) !== FREE) continue;
    check(slice);
    Atomics.store(cells, slice, PASSED);
    afterEach?.();
  }
}

function attempt(wait: () => unknown): void {
  try {
    wait();
  } catch {}
}

/** The hints are left out, since they cannot make a slice pass. */
function digestOf({ rows, covers: _, ...rest }: PotentialTable): string {
  const hash = createHash('sha256').update(JSON.stringify(rest));
  for (let at = 0; at < rows.length; at += NUMBERS_PER_DIGEST)
    hash.update(`${rows.slice(at, at + NUMBERS_PER_DIGEST)},`);
  return hash.digest('hex');
}
