import type { Replayer } from '../../../kernel/model.js';
import { safeInteger } from '../../../kernel/ratio.js';
import { advanceAll, type Move } from '../../../kernel/rules.js';
import { type CacheConfig, unservedOf } from '../../cache/cache-config.js';
import type { ReorderingParams } from '../contract.js';
import { MetricRules } from '../metric-problem.js';
import type { ReorderingModel } from '../reordering-model.js';
import { requireOnePage } from './one-page.js';

/** Where a cache without a metric starts: at a page that is never requested. */
const NOWHERE = -2;

// Feder et al., "Combining request scheduling with web caching", Theorem 1. It is not optimal in every metric.
export const restrictedProgram: Replayer = {
  problem: 'reordering',
  name: 'restricted-program',
  summary: 'offline: a dynamic program that always serves the first or the second waiting page; needs k=1 (Theorem 1)',
  offline: true,
  requires: (params) => requireOnePage(params as unknown as ReorderingParams),
  replay(sequence, { params, page, metric }: ReorderingModel, _, budget) {
    const distance = metric?.distance ?? ((_from: number, to: number): number => page(to).cost);
    const rules = new FirstOrSecond(Number(params.r_online), distance, metric?.start ?? NOWHERE);

    let layer: Move<CacheConfig>[] = [{ config: rules.start, cost: 0 }];
    for (const request of sequence) {
      budget.check();
      layer = [...advanceAll(rules, layer, request).values()].map(({ config, cost }) => ({ config, cost }));
    }
    const totals = layer.map(({ config, cost }) => cost + rules.finish(config));
    return safeInteger(totals.reduce((least, total) => Math.min(least, total), Infinity));
  },
};

class FirstOrSecond extends MetricRules {
  /** The least cost of serving what waits, by the keys of the configurations met so far. */
  readonly #finishes = new Map<string, number>();

  override moves(config: CacheConfig): Move<CacheConfig>[] {
    return super.moves(config).slice(0, 2);
  }

  override finish(config: CacheConfig): number {
    if (config.waiting.length === 0) return 0;
    const key = this.key(config);
    let least = this.#finishes.get(key);
    if (least === undefined) {
      const choices = unservedOf(config)
        .slice(0, 2)
        .map((page) => this.visit(config, page));
      least = Math.min(...choices.map((move) => move.cost + this.finish(move.config)));
      this.#finishes.set(key, least);
    }
    return least;
  }
}
