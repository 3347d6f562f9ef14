import type { Lasso } from '../../core/lasso.js';
import type { Params } from '../../core/params.js';
import type { Verdict } from '../../core/verdict.js';
import type { SequenceCosts } from '../../simulate/sequence-costs.js';
import type { Timeline } from '../../simulate/timeline.js';

/** On a lasso, `online` and `offline` are the long-run costs of one turn of the cycle. */
export interface RunLine extends SequenceCosts {
  readonly policy: string;
  readonly params: Params;
  /** Present for a lasso. */
  readonly witness?: Lasso;
  /** The user's words for the requests, by number. */
  readonly names?: readonly string[];
  /** Set if the state never came back, so that the costs per turn are only those observed. */
  readonly observed?: true;
  /** With `steps`. A lasso shows two turns. Its costs are whole numbers of 1/`costScale`. */
  readonly steps?: Timeline & { readonly costScale: number };
  readonly verdict?: Verdict;
}
