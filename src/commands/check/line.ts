import type { LassoFormula } from '../../common/notation/lasso-formula.js';
import type { RatioKind } from '../../common/ratio-kind.js';
import type { Entry } from '../../io/saved/entry.js';
import type { MarkovEntry } from '../../io/saved/markov-entry.js';
import type { Params } from '../../kernel/model.js';

/** What one entry of a file was found to show. */
export type CheckedEntry = Pick<
  Entry,
  'problem' | 'policy' | 'params' | 'lower' | 'upper' | 'additive' | 'observed' | 'randomized'
> &
  RatioKind & {
    /** What was measured on a trace cannot be checked. */
    readonly kind: Exclude<Entry['kind'], 'trace'>;
    readonly versus?: string;
    /** For kind `markov`: the bounds on the cost or gain per request, which solving the chain again has given. */
    readonly rate?: MarkovEntry['rate'];
    /** Where the problem gave `versus` other values than `params` says. */
    readonly versusParams?: Params;
    /** Present for a witness that has one. */
    readonly formula?: LassoFormula;
    /** Set for a witness that is one finite sequence. */
    readonly finite?: boolean;
    /** What the checker assumed. Absent if nothing. */
    readonly assumes?: readonly string[];
  };

export interface CheckLine {
  readonly file: string;
  /** Those of the entry at fault, or else of the first. */
  readonly params: Params;
  readonly valid: boolean;
  /** Why it is not valid. */
  readonly reason?: string;
  /** The entries that were accepted. */
  readonly entries: readonly CheckedEntry[];
  /** All that the checker assumed for them. Absent if nothing. */
  readonly assumes?: readonly string[];
  /** With `lean`: whether Lean accepts the proofs of all the entries. Absent if it was not asked, or did not finish. */
  readonly lean?: boolean;
  /** Set if one of those proofs uses `native_decide`, and so also trusts Lean's compiler. */
  readonly native?: boolean;
  /** Present if a limit came first, so that the file is neither accepted nor rejected. */
  readonly stopped?: string;
}
