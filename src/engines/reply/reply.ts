import { InputError } from '../../kernel/errors.js';
import type { SourceEvidence, Strategy } from '../../kernel/evidence.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Ratio } from '../../kernel/ratio.js';
import type { Decision } from '../markov/decisions.js';

/** The policy that does best against one adversary. */
export interface BestPolicy {
  /**
   * The best reply's cost: for a whole sequence with `perSequence`, for one turn of `witness`, or else expected for one
   * request.
   */
  readonly online: string;
  /** The optimum's cost for the same requests. */
  readonly offline: string;
  /** Set if the costs are for one whole sequence of a strict game. */
  readonly perSequence?: boolean;
  /** The `Lasso` that an adaptive strategy plays against the best reply. */
  readonly witness?: Lasso;
  /** One for each request of `witness`. Against a source, its real choices, by the source's state after the request. */
  readonly decisions: readonly (Decision & { readonly source?: number })[];
}

export const CAVEATS = {
  beliefs: "The player's beliefs about the source seem endless, so it was shown the hidden state.",
  hidden: "The player was shown the source's hidden state.",
  rounded: 'The exact costs are too long to compute, so they were rounded against the source.',
  spread: "The optimum's schedules that fall far behind were left out.",
  endless: 'The sequence need not end, and an adversary that ends it may force more.',
} as const;

/** An adversary, solved against every policy. */
export interface SolvedAdversary {
  readonly lower: Ratio;
  /** Present if the adversary may force more than `lower`. It says why. */
  readonly caveat?: string;
  readonly states: number;
  /** The fields of its certificate. A ratio of 0 needs none. */
  readonly evidence: SourceEvidence | { readonly attack?: Strategy };
  readonly best: BestPolicy;
}

export function needsStrictGame(): InputError {
  return new InputError("the adversary's sequence comes to an end, so it bounds only a strict ratio. Add --strict");
}
