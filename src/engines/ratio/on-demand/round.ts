// What the search and its slices tell each other. It is plain data, since a slice may run in another thread.
import type { Renaming } from '../../../kernel/symmetry.js';

/** The source of the first pair. */
export const NO_SOURCE = -1;

/** Something that the offline side has to answer, whatever its configuration. */
export interface OfflineQuestion {
  /** From the policy's names before to those after. */
  readonly renaming: Renaming;
  /** The renaming that keeps those after. */
  readonly keeping: Renaming;
  /** The request that arrives, and those that the policy's state mentions. Absent for a move that needs no request. */
  readonly arrival?: { readonly request: number; readonly isRequest: boolean; readonly inUse: readonly number[] };
}

/** The numbers of one row of `Round.pairs`. `config` counts the configurations of all rounds so far. */
export const SourceField = { pair: 0, config: 1, height: 2, width: 3 } as const;

/**
 * The numbers of one row of `Round.steps`: a step of the policy into the state `target`, which adds `gain` to the height
 * of each source from `begin` below `end`. The offline side answers the question `arrival`, and then `move` while it can.
 */
export const StepField = { target: 0, move: 1, arrival: 2, gain: 3, begin: 4, end: 5, width: 6 } as const;

export interface Round {
  /** Those that earlier rounds did not have, in the order of their numbers. */
  readonly configs: readonly unknown[];
  readonly questions: readonly OfflineQuestion[];
  /** The pairs whose edges are to be followed, with those of one policy state together. */
  readonly pairs: Int32Array;
  /** The steps into this slice's states, with those of one target together. */
  readonly steps: Int32Array;
  /** Pairs that rise to a lower height than this wait for a later round. */
  readonly floor: number;
}

/** The numbers of one row of `Risen.pairs`. `config` counts the configurations of all this slice's replies so far. */
export const RisenField = { state: 0, config: 1, height: 2, source: 3, width: 4 } as const;

/** A slice's reply to a round. */
export interface Risen {
  readonly configs: readonly unknown[];
  /** The ready pairs that have risen and are not dominated, by ascending state. */
  readonly pairs: Int32Array;
  /** The greatest height that is still waiting, or -Infinity. */
  readonly top: number;
  /** How many pairs it holds, and the bytes of its tables. */
  readonly size: number;
  readonly bytes: number;
}

/** The numbers of one row of `Dominated.pairs`. Configurations count as in `Risen`. */
export const DominatedField = { state: 0, config: 1, dominator: 2, width: 3 } as const;

export type Dominated = Pick<Risen, 'configs' | 'pairs'>;
