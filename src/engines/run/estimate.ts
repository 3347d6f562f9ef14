import Fraction from 'fraction.js';
import { seededCoin } from '../../common/seeded-coin.js';
import type { Budget } from '../../kernel/budget.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { playThrough } from '../../kernel/replay/online-cost.js';

const REQUESTS_TO_SPEND = 5_000_000;
/** Numbers of runs, each with Student's t for a two-sided 95% interval. */
const PLANS = [
  { samples: 1000, t: 1.963 },
  { samples: 100, t: 1.985 },
  { samples: 20, t: 2.094 },
];
const SMALLEST_PLAN = { samples: 5, t: 2.777 };

/** A randomized policy's cost by sampling, in the model's units. It never decides a verdict. */
export interface Estimate {
  readonly mean: Fraction;
  /** A 95% confidence interval, rounded outward. */
  readonly low: Fraction;
  readonly high: Fraction;
  readonly samples: number;
}

export function estimateCost(subject: OnlineSubject, sequence: Sequence, seed: number, budget: Budget): Estimate {
  const { samples, t } = PLANS.find((plan) => plan.samples * sequence.length <= REQUESTS_TO_SPEND) ?? SMALLEST_PLAN;
  const coin = seededCoin(seed);
  const costs = Array.from({ length: samples }, () => playThrough(subject, sequence, coin, budget));

  const mean = costs.reduce((sum, cost) => sum.add(cost), new Fraction(0)).div(samples);
  const variance = costs.reduce((sum, cost) => sum + (cost - mean.valueOf()) ** 2, 0) / (samples - 1);
  const margin = new Fraction(Math.ceil(100 * t * Math.sqrt(variance / samples)), 100);
  return { mean, low: margin.gt(mean) ? new Fraction(0) : mean.sub(margin), high: mean.add(margin), samples };
}
