import Fraction from 'fraction.js';
import type { Model } from '../../kernel/model.js';
import { ZERO } from '../../kernel/ratio.js';

/** The number of runs is the largest in `PLANS` that fits in this many requests. */
const REQUESTS_TO_SAMPLE = 5_000_000;
/** Numbers of runs, each with Student's t for a two-sided 95% interval. */
const PLANS = [
  { samples: 1000, t: 1.963 },
  { samples: 100, t: 1.985 },
  { samples: 20, t: 2.094 },
];
const SMALLEST_PLAN = { samples: 5, t: 2.777 };

/** A cost in the model's units that may come from sampling, in which case it never decides a verdict. */
export interface Sampled {
  readonly mean: Fraction;
  /** A 95% confidence interval, rounded outward. */
  readonly low: Fraction;
  readonly high: Fraction;
  /** Absent if the cost needed no sampling. */
  readonly samples?: number;
}

export function known(cost: Fraction): Sampled {
  return { mean: cost, low: cost, high: cost };
}

/** The mean of as many runs of `length` requests as hold about `requests` in all. */
export function sample(
  { objective }: Model,
  length: number,
  run: () => number,
  requests = REQUESTS_TO_SAMPLE,
): Sampled {
  const { samples, t } = PLANS.find((plan) => plan.samples * length <= requests) ?? SMALLEST_PLAN;
  const costs = Array.from({ length: samples }, run);

  const mean = costs.reduce((sum, cost) => sum.add(cost), ZERO).div(samples);
  const variance = costs.reduce((sum, cost) => sum + (cost - mean.valueOf()) ** 2, 0) / (samples - 1);
  const margin = new Fraction(Math.ceil(100 * t * Math.sqrt(variance / samples)), 100);
  const [low, high] = [mean.sub(margin), mean.add(margin)];
  if (objective === 'gain') return { mean, low, high: high.gt(0) ? ZERO : high, samples };
  return { mean, low: low.lt(0) ? ZERO : low, high, samples };
}
