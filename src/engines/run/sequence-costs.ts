import Fraction from 'fraction.js';
import { FAST_OPTIMUM } from '../../common/assumptions.js';
import type { LineFields } from '../../common/line-fields.js';
import { formatCost } from '../../common/numbers.js';
import { seededCoin } from '../../common/seeded-coin.js';
import { unlessLimit } from '../../common/unless-limit.js';
import type { Budget } from '../../kernel/budget.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Model, Optimum, Subject } from '../../kernel/model.js';
import { competitiveRatio } from '../../kernel/objective.js';
import { formatRatio } from '../../kernel/ratio.js';
import { certainCost, expectedCost, onlineCost, playThrough } from '../../kernel/replay/online-cost.js';
import { sampleSequence } from '../witness/sampled-costs.js';
import { known, type Sampled, sample } from './sample.js';

/** An expectation over more requests than this has fractions too long to be of use. */
const LONGEST_EXACT_EXPECTATION = 100_000;
const SECONDS_FOR_EXPECTATION = 20;

/** It stands beside a cost that is the mean of random runs. */
export interface Estimate {
  /** The lower end of the 95% interval. */
  readonly low: string;
  /** The upper end of the 95% interval. */
  readonly high: string;
  /** How many runs were made. */
  readonly samples: number;
}

/** Both sides' costs on one finite sequence, as `run` prints them. In a problem of gains they are the gains. */
export interface SequenceCosts extends Pick<LineFields, 'assumes'> {
  /** How many requests were played. A lasso counts its prefix, one turn and its suffix. */
  readonly requests: number;
  /** The policy's cost, which is the expected cost if the policy is randomized. */
  readonly online: string;
  /** An `Estimate`, if `online` is the mean of random runs. */
  readonly estimate?: Estimate;
  /** An `Estimate`, if the second policy's cost is the mean of random runs. */
  readonly versusEstimate?: Estimate;
  /** The optimum's cost. Null if only bounds on it are known. */
  readonly offline: string | null;
  /** A lower bound on the optimum, where `offline` is null. */
  readonly offlineLower?: string;
  /** An upper bound on the optimum, where `offline` is null. */
  readonly offlineUpper?: string;
  /** `online` over `offline`. Null if `offline` is null, or if neither side pays anything. */
  readonly ratio: string | null;
  /** The most states in one layer of the optimum's dynamic program, where it has one. */
  readonly breadth?: number;
}

export function sequenceCosts(
  subject: Subject,
  sequence: Sequence,
  optimum: Optimum,
  seed: number,
  budget: Budget,
): SequenceCosts {
  return costsBesideOptimum(subject.model, sequence.length, exactOrSampled(subject, sequence, seed, budget), optimum);
}

export function costsBesideOptimum(
  model: Model,
  requests: number,
  online: Sampled,
  { lower, upper, breadth, assumed }: Optimum,
): SequenceCosts {
  const exact = lower === upper;
  const [offlineLower, offlineUpper] = intervalText(lower, upper, model);
  return {
    requests,
    online: formatCost(online.mean, model),
    estimate: estimateText(online, model),
    offline: exact ? formatCost(upper, model) : null,
    ...(!exact && { offlineLower, offlineUpper }),
    ratio: exact ? ratioText(online.mean, new Fraction(upper), model) : null,
    breadth,
    assumes: assumed ? [FAST_OPTIMUM] : undefined,
  };
}

/** The same, with a second policy in the optimum's place. */
export function costsOfBoth(
  subject: Subject,
  versus: Subject,
  sequence: Sequence,
  seed: number,
  budget: Budget,
): SequenceCosts {
  const [own, other] = [subject, versus].map((side) => exactOrSampled(side, sequence, seed, budget));
  return { requests: sequence.length, ...costsText(own, other, subject.model) };
}

/** Two costs, either of which may be a mean of samples. */
export function costsText(
  own: Sampled,
  other: Sampled,
  model: Model,
): Omit<SequenceCosts, 'requests'> & { readonly offline: string } {
  return {
    online: formatCost(own.mean, model),
    estimate: estimateText(own, model),
    offline: formatCost(other.mean, model),
    versusEstimate: estimateText(other, model),
    ratio: ratioText(own.mean, other.mean, model),
  };
}

export function isSampled({ estimate, versusEstimate }: Pick<SequenceCosts, 'estimate' | 'versusEstimate'>): boolean {
  return estimate !== undefined || versusEstimate !== undefined;
}

function ratioText(own: Fraction, other: Fraction, { objective }: Model): string | null {
  return own.equals(0) && other.equals(0) ? null : formatRatio(competitiveRatio(objective, own, other));
}

function estimateText({ low, high, samples }: Sampled, model: Model): Estimate | undefined {
  const [from, to] = intervalText(low, high, model);
  return samples === undefined ? undefined : { low: from, high: to, samples };
}

/** The lower of two costs is the higher gain. */
function intervalText(low: Fraction | number, high: Fraction | number, model: Model): string[] {
  return (model.objective === 'cost' ? [low, high] : [high, low]).map((cost) => formatCost(cost, model));
}

export function exactOrSampled(
  subject: Subject,
  sequence: Sequence,
  seed: number,
  budget: Budget,
  longestExact = LONGEST_EXACT_EXPECTATION,
): Sampled {
  if (subject.referee === undefined) {
    const box = subject.blackBox;
    // The replay is itself a test for chance, so it comes first.
    const once = onlineCost(subject, sequence, budget);
    return box?.usesChance(budget) ? sampleSequence(subject, box, sequence, budget) : known(once);
  }
  const certain = certainCost(subject, sequence, budget);
  if (certain !== undefined) return known(new Fraction(certain));
  const share = budget.part(Math.min(SECONDS_FOR_EXPECTATION, budget.secondsLeft / 2));
  const exact = sequence.length > longestExact ? undefined : unlessLimit(() => expectedCost(subject, sequence, share));
  if (exact !== undefined) return known(exact);
  const coin = seededCoin(seed);
  return sample(subject.model, sequence.length, () => playThrough(subject, sequence, coin, budget));
}
