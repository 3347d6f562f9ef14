import Fraction from 'fraction.js';
import type { Page } from '../../../kernel/page.js';
import { heapPop, heapPush } from '../plain-heap.js';

/** A trace has too many sizes for one denominator. Once the unit is this fine, credits are rounded down. */
const FINEST_UNIT = 2n ** 128n;

interface Lease {
  readonly page: Page;
  /** The total rent at which the page's credit is gone. */
  ends: bigint;
  /** Orders leases by when they were granted. */
  granted: number;
}

/** Landlord's credits, as plain data. Rent is one running total, so charging it touches no page. */
export interface Ledger {
  /** A heap with one lease for each page. It may be outdated, and then ends no later than the current one. */
  queue: Lease[];
  current: Map<Page, Lease>;
  /** Charged so far for each unit of size, in whole numbers of 1/`unit`. */
  rent: bigint;
  unit: bigint;
  clock: number;
}

/** Credits are exact for pages of these sizes. */
export function emptyLedger(sizes: readonly number[]): Ledger {
  const unit = sizes.reduce((common, size) => common * missingFactor(common, BigInt(size)), 1n);
  return { queue: [], current: new Map(), rent: 0n, unit, clock: 0 };
}

/** Sets the page's credit to its cost. A page that takes no room pays no rent and is never a victim. */
export function grantCredit(ledger: Ledger, page: Page): void {
  if (page.size === 0) return;
  const size = BigInt(page.size);
  if (ledger.unit < FINEST_UNIT && ledger.unit % size !== 0n) refine(ledger, missingFactor(ledger.unit, size));
  const lease = { page, ends: ledger.rent + (BigInt(page.cost) * ledger.unit) / size, granted: ledger.clock++ };
  if (!ledger.current.has(page)) heapPush(ledger.queue, lease, byEnd);
  ledger.current.set(page, lease);
}

/** Charges rent until a page has no credit, and removes that page: the least recently used, if there are several. */
export function takeBankrupt(ledger: Ledger): Page {
  for (;;) {
    const lease = heapPop(ledger.queue, byEnd);
    const current = ledger.current.get(lease.page) as Lease;
    if (current === lease) {
      ledger.rent = lease.ends;
      ledger.current.delete(lease.page);
      return lease.page;
    }
    heapPush(ledger.queue, current, byEnd);
  }
}

/** Keeps only the remaining credits and the order in which they run out. */
export function rebase(ledger: Ledger): void {
  const leases = [...ledger.current.values()].sort(byEnd);
  ledger.queue = leases.map(({ page, ends }, granted) => ({ page, ends: ends - ledger.rent, granted }));
  ledger.current = new Map(ledger.queue.map((lease) => [lease.page, lease]));
  ledger.rent = 0n;
  ledger.clock = leases.length;
}

function refine(ledger: Ledger, factor: bigint): void {
  rebase(ledger);
  ledger.unit *= factor;
  for (const lease of ledger.queue) lease.ends *= factor;
}

/** The least factor that makes `unit` a multiple of `size`. */
function missingFactor(unit: bigint, size: bigint): bigint {
  return new Fraction(unit, size).d;
}

function byEnd(left: Lease, right: Lease): number {
  if (left.ends === right.ends) return left.granted - right.granted;
  return left.ends < right.ends ? -1 : 1;
}
