import Fraction from 'fraction.js';
import { formatCost } from '../../common/numbers.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Optimum, Subject } from '../../kernel/model.js';
import { formatRatio, ratioOf } from '../../kernel/ratio.js';
import { certainCost, expectedCost, onlineCost } from '../../kernel/replay/online-cost.js';
import { type Estimate, estimateCost } from './estimate.js';

/** An expectation over more requests than this has fractions too long to be of use. */
const LONGEST_EXACT_EXPECTATION = 100_000;
const SECONDS_FOR_EXPECTATION = 20;

/** Both sides' costs on one finite sequence, as `run` prints them. */
export interface SequenceCosts {
  readonly requests: number;
  /** Expected, if the policy is randomized. */
  readonly online: string;
  /** Present if `online` is a mean of samples. */
  readonly estimate?: { readonly low: string; readonly high: string; readonly samples: number };
  /** Null if the optimum is only bracketed. */
  readonly offline: string | null;
  readonly offlineLower?: string;
  readonly offlineUpper?: string;
  /** Null if the optimum is only bracketed, or if neither side pays anything. */
  readonly ratio: string | null;
  readonly breadth?: number;
}

export function sequenceCosts(
  subject: Subject,
  sequence: Sequence,
  { lower, upper, breadth }: Optimum,
  seed: number,
  budget: Budget,
  longestExact = LONGEST_EXACT_EXPECTATION,
): SequenceCosts {
  const shown = (cost: Fraction | number): string => formatCost(cost, subject.model);
  const measured = exactOrSampled(subject, sequence, seed, budget, longestExact);
  const online = 'mean' in measured ? measured.mean : measured;
  const exact = lower === upper;
  const hasRatio = exact && (upper > 0 || online.gt(0));
  return {
    requests: sequence.length,
    online: shown(online),
    ...('mean' in measured && {
      estimate: { low: shown(measured.low), high: shown(measured.high), samples: measured.samples },
    }),
    offline: exact ? shown(upper) : null,
    ...(!exact && { offlineLower: shown(lower), offlineUpper: shown(upper) }),
    ratio: hasRatio ? formatRatio(ratioOf(online, upper)) : null,
    breadth,
  };
}

function exactOrSampled(
  subject: Subject,
  sequence: Sequence,
  seed: number,
  budget: Budget,
  longestExact: number,
): Fraction | Estimate {
  if (subject.referee === undefined) return onlineCost(subject, sequence, budget);
  const certain = certainCost(subject, sequence, budget);
  if (certain !== undefined) return new Fraction(certain);
  if (sequence.length <= longestExact) {
    try {
      return expectedCost(subject, sequence, budget.part(Math.min(SECONDS_FOR_EXPECTATION, budget.secondsLeft / 2)));
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
    }
  }
  return estimateCost(subject, sequence, seed, budget);
}
