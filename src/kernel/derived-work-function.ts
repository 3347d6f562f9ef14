import { InputError } from './errors.js';
import { advanceAll, withoutDominated } from './responses.js';
import type { Move, Rules, WorkFunction } from './rules.js';

/** The configurations that no other dominates, each with its cost above the cheapest. */
export type WorkTable<Config> = readonly Move<Config>[];

/** The work function that any rules have. A problem may bring a faster one. */
export function deriveWorkFunction<Config>(rules: Rules<Config>): WorkFunction<WorkTable<Config>> {
  return {
    start: [{ config: rules.start, cost: 0 }],
    advance(table, request) {
      const reached = withoutDominated(rules, advanceAll(rules, table, request).values());
      if (reached.length === 0) throw new InputError(`no legal move serves request ${request}`);
      const least = reached[0].cost;
      return { config: reached.map(({ config, cost }) => ({ config, cost: cost - least })), cost: least };
    },
    key: (table) => JSON.stringify(table.map(({ config, cost }) => `${cost}:${rules.key(config)}`).sort()),
    mentions: (table) => [...new Set(table.flatMap(({ config }) => rules.mentions(config)))],
    rename: (table, renaming) => table.map(({ config, cost }) => ({ config: rules.rename(config, renaming), cost })),
    finish: (table) =>
      table.reduce((least, { config, cost }) => Math.min(least, cost + rules.finish(config)), Infinity),
  };
}
