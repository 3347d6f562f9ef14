import type { Budget } from '../../kernel/budget.js';
import { InputError } from '../../kernel/errors.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Schedule } from '../../kernel/model.js';
import { safeInteger } from '../../kernel/ratio.js';
import type { Move, Rules } from '../../kernel/rules.js';
import { advanceAll, withoutDominated } from '../../kernel/rules.js';

interface Path<Config> extends Move<Config> {
  readonly origin?: Path<Config>;
}

/** An optimal schedule under any rules, by dynamic programming. A problem may bring a faster way. */
export function deriveSchedule<Config>(rules: Rules<Config>, sequence: Sequence, budget: Budget): Schedule<Config> {
  let layer: Path<Config>[] = [{ config: rules.start, cost: 0 }];
  for (let time = 0; time < sequence.length; time++) {
    budget.check();
    layer = withoutDominated(rules, advanceAll(rules, layer, sequence[time]).values());
    if (layer.length === 0) throw new InputError(`no legal move serves request ${sequence[time]}`);
  }

  const total = (path: Path<Config>): number => path.cost + rules.finish(path.config);
  const best = layer.reduce((cheapest, path) => (total(path) < total(cheapest) ? path : cheapest));
  const moves: Move<Config>[] = [];
  for (let path = best; path.origin !== undefined; path = path.origin) {
    moves.push({ config: path.config, cost: path.cost - path.origin.cost });
  }
  return { moves: moves.reverse(), cost: safeInteger(total(best)) };
}
