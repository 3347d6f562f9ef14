import type { LineFields } from '../../common/line-fields.js';
import type { LassoFormula } from '../../common/notation/lasso-formula.js';
import type { RatioKind } from '../../common/ratio-kind.js';
import type { Entry } from '../../io/saved/entry.js';
import type { MarkovEntry } from '../../io/saved/markov-entry.js';
import type { Params } from '../../kernel/model.js';

/** What one entry of a file was found to show. */
export type CheckedEntry = Pick<
  Entry,
  'lower' | 'upper' | 'observed' | 'randomized' | 'policy' | 'problem' | 'params'
> &
  Pick<LineFields, 'versus' | 'versusParams' | 'assumes'> &
  RatioKind & {
    /** The additive constant that goes with the bounds. */
    readonly additive?: Entry['additive'];
    /** `witness`, `ratio`, `game` or `markov`. */
    readonly kind: Exclude<Entry['kind'], 'trace'>;
    /** For a Markov chain: the `lower` and `upper` bounds on the cost per request, found by solving the chain again. */
    readonly rate?: MarkovEntry['rate'];
    /** The `LassoFormula` of a witness that has one. */
    readonly formula?: LassoFormula;
    /** Set for a witness that is one finite sequence. */
    readonly finite?: boolean;
  };

/** One line for each file. */
export interface CheckLine {
  /** The path of the file. */
  readonly file: string;
  /** The parameters of the entry that failed, or else of the first entry. */
  readonly params: Params;
  /** Whether the checker accepted every entry. */
  readonly valid: boolean;
  /** Why it is not valid. */
  readonly reason?: string;
  /**
   * What each accepted entry shows. An entry may also have the shared fields `versus`, `versusParams` and `assumes`.
   */
  readonly entries: readonly CheckedEntry[];
  /** All that the checker assumed for them. Absent if nothing. */
  readonly assumes?: readonly string[];
  /** With `--lean`: whether Lean accepts the proofs of all the entries. Absent if it did not finish. */
  readonly lean?: boolean;
  /** Set if one of those proofs uses `native_decide`, and so also trusts Lean's compiler. */
  readonly native?: boolean;
  /** The message of a limit that came first. `valid` is then false, although nothing was rejected. */
  readonly stopped?: string;
}
