import type { Verdict } from '../../check/decide.js';
import type { Timeline } from '../../common/steps/timeline.js';
import type { AdversaryKind } from '../../engines/adversary/setting.js';
import type { SequenceCosts } from '../../engines/run/sequence-costs.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Params } from '../../kernel/model.js';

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
  /** Set if `offline` is the cost of one schedule, so that the optimum may be less and the ratio more. */
  readonly lowerBound?: true;
  /** With `steps`. A lasso shows two turns. Its costs are whole numbers of 1/`costScale`. */
  readonly steps?: Timeline & { readonly costScale: number };
  /** Why the costs are only observed, if the code keeps state outside its state or uses time or chance. */
  readonly outsideState?: string;
  readonly verdict?: Verdict;
}

export type RunCosts = Omit<RunLine, 'policy' | 'params'>;

export interface AdversaryLine extends RunLine {
  readonly adversary: string;
  readonly kind: AdversaryKind;
  /** Present if the requests were drawn at random. */
  readonly seed?: number;
  /** Set if an adaptive strategy was shown only the likeliest state of a randomized policy, and never its coin. */
  readonly guessed?: true;
  /** The costs of ever longer beginnings of the attack. */
  readonly convergence: readonly SequenceCosts[];
}
