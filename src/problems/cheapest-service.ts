import type { Action } from '../kernel/referee.js';
import { advanceAll, type Move, type Rules } from '../kernel/rules.js';

/** The least cost of serving a whole sequence from `config`, by trying every move with no pruning. */
export function cheapestService<Config>(rules: Rules<Config>, config: Config, sequence: Iterable<number>): number {
  let layer: Move<Config>[] = [{ config, cost: 0 }];
  for (const request of sequence) layer = [...advanceAll(rules, layer, request).values()];
  return layer.reduce((least, reached) => Math.min(least, reached.cost + rules.finish(reached.config)), Infinity);
}

interface Course<Config> extends Move<Config> {
  readonly origin?: Course<Config>;
}

/** What a cheapest way of serving `requests` does. It ends at `end`, or without one by finishing. */
export function cheapestActions<Config>(
  rules: Rules<Config>,
  start: Config,
  requests: readonly number[],
  end?: Config,
): Action[] {
  let layer: Course<Config>[] = [{ config: start, cost: 0 }];
  for (const request of requests) layer = [...advanceAll(rules, layer, request).values()];
  const rest = (config: Config): number => {
    if (end === undefined) return rules.finish(config);
    return rules.key(config) === rules.key(end) ? 0 : Infinity;
  };
  const totals = layer.map(({ config, cost }) => cost + rest(config));
  let course = layer[totals.indexOf(totals.reduce((least, total) => Math.min(least, total)))];

  const actions = end === undefined ? (rules.actions?.(course.config) ?? []) : [];
  for (const request of requests.toReversed()) {
    const origin = course.origin as Course<Config>;
    const response = { request, config: course.config, cost: course.cost - origin.cost };
    actions.unshift(...(rules.actions?.(origin.config, response) ?? []));
    course = origin;
  }
  return actions;
}
