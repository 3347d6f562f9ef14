import type { Access } from '../../../kernel/evidence.js';
import type { Lasso } from '../../../kernel/lasso.js';
import type { SavedListing } from './listing.js';
import type { SavedSlice } from './slice.js';
import type { SavedState } from './state-heights.js';

/** Where a search stands between two rounds. Ratios are text. */
export interface SavedSearch {
  readonly ratio: string;
  /** The cycle that raised the ratio to that, if one did. */
  readonly lasso?: Lasso;
  readonly floor: number;
  readonly risen: readonly number[];
  readonly policyStates: readonly Access[];
  readonly listing: SavedListing;
  readonly slices: readonly SavedSlice[];
}

/** A record for each state, since one record cannot hold gigabytes. */
export function* recordsOf({ slices, ...rest }: SavedSearch): Generator<unknown> {
  yield { ...rest, slices: slices.map(({ configs, states }) => ({ configs, count: states.length })) };
  for (const { states } of slices) yield* states;
}

export function searchFrom(records: readonly unknown[]): SavedSearch {
  type Head = Omit<SavedSearch, 'slices'> & { slices: { configs: SavedSlice['configs']; count: number }[] };
  const head = records[0] as Head;
  const states = records.slice(1) as SavedState[];
  return { ...head, slices: head.slices.map(({ configs, count }) => ({ configs, states: states.splice(0, count) })) };
}
