import type { SourceEvidence, Strategy } from '../../kernel/evidence.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Ratio } from '../../kernel/ratio.js';
import type { Decision } from '../markov/decisions.js';

/** The policy that does best against one adversary. */
export interface BestPolicy {
  /** Long-run costs: of one turn of `witness`, or else expected for one request. */
  readonly online: string;
  readonly offline: string;
  /** The requests that an adaptive strategy then makes. */
  readonly witness?: Lasso;
  /** One for each request of `witness`. Against a source, its real choices, by the source's state after the request. */
  readonly decisions: readonly (Decision & { readonly source?: number })[];
}

/** An adversary, solved against every policy. */
export interface SolvedAdversary {
  readonly lower: Ratio;
  /** Unless it is, the adversary may force more than `lower`. */
  readonly exact: boolean;
  readonly states: number;
  /** The fields of its certificate. A ratio of 0 needs none. */
  readonly evidence: SourceEvidence | { readonly attack?: Strategy };
  readonly best: BestPolicy;
}
