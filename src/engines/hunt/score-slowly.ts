import { seededCoin } from '../../common/seeded-coin.js';
import { evaluateLasso, type LassoValue } from '../../kernel/lasso/evaluate-lasso.js';
import { offlineTurnCost } from '../../kernel/lasso/offline-turns.js';
import { type Lasso, unroll } from '../../kernel/lasso.js';
import { playThrough } from '../../kernel/online-cost.js';
import { approximate, compareRatios } from '../../kernel/ratio.js';
import type { OnlineSubject } from '../../kernel/subject.js';
import { NO_SCORE, scoreOf, scoreOfRatio, TOLERANCE } from './search-record.js';
import type { SearchSpace } from './search-space.js';

export const FEW_TURNS = 16;
/** An average over a fixed number of turns can overshoot, and a search would exploit that. It rarely does in all three. */
const CONFIRMING_TURNS = [120, 168, 96];
const SAMPLED_REQUESTS = 4000;
/** Solving a Markov chain exactly takes cubic time. */
const MOST_OUTCOMES = 40;

/** Scores a lasso outside any arena: the state is unseen, slow to come back, or a distribution that only converges. */
export function scoreSlowly({ quarry, scout }: SearchSpace, lasso: Lasso, effortPerRequest: number): number {
  const evaluate = (turns: number): LassoValue => {
    scout.meter.charge(effortPerRequest * (lasso.prefix.length + turns * lasso.cycle.length));
    return evaluateLasso(quarry.subject, lasso, scout.meter.budget, turns * lasso.cycle.length);
  };
  let value = evaluate(FEW_TURNS);
  for (const [index, turns] of CONFIRMING_TURNS.entries()) {
    if (value.exact) break;
    const score = scoreOfRatio(value.ratio);
    if (score <= scout.record + TOLERANCE) return score;
    const longer = evaluate(turns);
    if (index === 0 || longer.exact || compareRatios(longer.ratio, value.ratio) < 0) value = longer;
  }
  scout.offer(quarry, lasso, value.ratio, value.exact ? 'exact' : 'observed');
  return scoreOfRatio(value.ratio);
}

/** One live run, far cheaper than `scoreSlowly`. Undefined if the lasso deserves that too. */
export function dismissal(
  ground: SearchSpace,
  subject: OnlineSubject,
  lasso: Lasso,
  outcomes: number,
): number | undefined {
  if (outcomes > MOST_OUTCOMES) return NO_SCORE;
  const { meter, coin, record } = ground.scout;
  const turns = outcomes > 1 ? Math.ceil(SAMPLED_REQUESTS / lasso.cycle.length) : FEW_TURNS;
  meter.charge((turns + 4 * FEW_TURNS) * lasso.cycle.length);
  const seed = coin(2 ** 31);
  const [early, late] = [FEW_TURNS, FEW_TURNS + turns].map((count) =>
    playThrough(subject, unroll(lasso, count), seededCoin(seed), meter.budget),
  );
  const { perTurn } = offlineTurnCost(subject.model, lasso, FEW_TURNS + 2 * ground.capacity, meter.budget);
  const estimate = scoreOf((late - early) / turns, approximate(perTurn));
  return estimate <= record + TOLERANCE ? estimate : undefined;
}
