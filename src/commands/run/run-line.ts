import type { Timeline } from '../../common/steps/timeline.js';
import type { SequenceCosts } from '../../engines/run/sequence-costs.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Params } from '../../kernel/params.js';
import type { Verdict } from '../../kernel/verdict.js';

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
