import { Interner } from '../../../common/interner.js';
import type { Budget } from '../../../kernel/budget.js';
import { LimitReached } from '../../../kernel/errors.js';
import type { OfflineTable } from '../offline-table.js';
import type { Potential } from '../upper-bound.js';
import type { Listing } from './listing.js';
import { DominatedField, NO_SOURCE } from './round.js';
import type { Slices } from './slices.js';

/** A longer array of their numbers would end the process as it grows. */
const MOST_ROWS = 25_000_000;

/** The rows of a finished search, with both hints that speed up their check. `atStart` is the potential of height 0. */
export function writtenRows(
  listing: Listing,
  slices: Slices,
  offline: OfflineTable,
  atStart: number,
  budget: Budget,
): Pick<Potential, 'configs' | 'rows' | 'leading' | 'covers'> {
  if (listing.size > MOST_ROWS) throw new LimitReached('size', `a certificate holds at most ${MOST_ROWS} rows`);
  const keys = new Interner<string, number>();
  const numberOf = (config: number): number => keys.intern(config, offline.key(config));
  const leading = leadingPairs(listing);
  const rows: number[] = [];
  const write = (pair: number): void => {
    budget.tick();
    rows.push(listing.first(pair), numberOf(listing.second(pair)), atStart - listing.height(pair));
  };
  for (const pair of leading) write(pair);
  for (let pair = 0; pair < listing.size; pair++) if (!leading.has(pair)) write(pair);

  const covers: number[] = [];
  slices.dominated((pairs, at, configs) => {
    const [config, dominator] = [pairs[at + DominatedField.config], pairs[at + DominatedField.dominator]];
    if (covers.length >= 3 * MOST_ROWS) return;
    covers.push(pairs[at + DominatedField.state], numberOf(configs[config]), numberOf(configs[dominator]));
  });
  return { configs: keys.items, rows, leading: leading.size, covers };
}

/** The start, and for each configuration the pair from which it was first listed. */
function leadingPairs(listing: Listing): Set<number> {
  const leading = new Set([0]);
  const seen = new Set<number>();
  for (let pair = 0; pair < listing.size; pair++) {
    if (seen.has(listing.second(pair))) continue;
    seen.add(listing.second(pair));
    if (listing.firstSource(pair) !== NO_SOURCE) leading.add(listing.firstSource(pair));
  }
  return leading;
}
