import type { Model } from '../../kernel/model.js';
import { requestsToTry, responses } from '../../kernel/rules.js';

/** How many requests are tried, from the start outwards. It is a count, so that every call gives the same answer. */
const MOST_REQUESTS = 32;

/**
 * How many cheap replies cost as much as a dear one to the same request, as days of rent add up to the price of skis.
 * It is 0 for a problem that states its own capacity, since that is its size, and its replies can be too many to list.
 */
export function breakEvenRounds({ authored, offline, symmetry }: Model): number {
  if (authored === undefined) return 0;
  const configs = new Map([[offline.key(offline.start), offline.start]]);
  let [rounds, tried] = [0, 0];
  for (const config of configs.values()) {
    for (const request of requestsToTry(symmetry, offline.mentions(config), offline, config)) {
      if (++tried > MOST_REQUESTS) return rounds;
      const replies = responses(offline, config, request);
      for (const reply of replies) configs.set(offline.key(reply.config), reply.config);
      const costs = replies.map(({ cost }) => cost).filter((cost) => cost > 0);
      costs.sort((left, right) => left - right);
      if (costs.length > 0) rounds = Math.max(rounds, Math.ceil(costs[costs.length - 1] / costs[0]));
    }
  }
  return rounds;
}
