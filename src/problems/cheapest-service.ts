import { advanceAll, type Move, type Rules } from '../kernel/rules.js';

/** The least cost of serving a whole sequence from `config`, by trying every move with no pruning. */
export function cheapestService<Config>(rules: Rules<Config>, config: Config, sequence: Iterable<number>): number {
  let layer: Move<Config>[] = [{ config, cost: 0 }];
  for (const request of sequence) layer = [...advanceAll(rules, layer, request).values()];
  return layer.reduce((least, reached) => Math.min(least, reached.cost + rules.finish(reached.config)), Infinity);
}
