import { InputError } from './errors.js';
import type { Move, Rules, WorkFunction } from './rules.js';

export interface Reached<Config, Origin> extends Move<Config> {
  /** The entry of `origins` that it is cheapest to come from. */
  readonly origin: Origin;
}

/** Every ready configuration that can follow a request, by key, with the least total cost of getting there. */
export function advanceAll<Config, Origin extends Move<Config>>(
  rules: Rules<Config>,
  origins: Iterable<Origin>,
  request: number,
): Map<string, Reached<Config, Origin>> {
  const cheapest = new Map<string, Reached<Config, Origin>>();
  const unexpanded = new Map<string, Reached<Config, Origin>>();
  const offer = (move: Move<Config>, spent: number, origin: Origin): void => {
    const key = rules.key(move.config);
    const cost = spent + move.cost;
    if (cost >= (cheapest.get(key)?.cost ?? Infinity)) return;
    const reached = { config: move.config, cost, origin };
    cheapest.set(key, reached);
    unexpanded.set(key, reached);
  };

  for (const origin of origins) {
    for (const move of rules.arrive(origin.config, request)) offer(move, origin.cost, origin);
  }
  // A Map's iterator also visits entries added on the way, so this runs until nothing improves.
  for (const [key, reached] of unexpanded) {
    unexpanded.delete(key);
    for (const move of rules.moves(reached.config)) offer(move, reached.cost, reached.origin);
  }
  for (const [key, { config }] of cheapest) {
    if (!rules.ready(config)) cheapest.delete(key);
  }
  return cheapest;
}

/** The whole responses to one request. */
export function responses<Config>(rules: Rules<Config>, config: Config, request: number): Move<Config>[] {
  return [...advanceAll(rules, [{ config, cost: 0 }], request).values()];
}

/** Drops each entry that another can catch up with at no loss. The cheapest comes first. */
export function withoutDominated<Config, Entry extends Move<Config>>(
  rules: Rules<Config>,
  entries: Iterable<Entry>,
): Entry[] {
  const dominates = (better: Entry, worse: Entry): boolean =>
    better.cost + rules.catchUp(better.config, worse.config) <= worse.cost;
  let kept: Entry[] = [];
  for (const entry of [...entries].sort((left, right) => left.cost - right.cost)) {
    if (kept.some((other) => dominates(other, entry))) continue;
    kept = kept.filter((other) => other.cost < entry.cost || !dominates(entry, other));
    kept.push(entry);
  }
  return kept;
}

/** The least cost of serving a whole sequence from `config`, by trying every move with no pruning. */
export function cheapestService<Config>(rules: Rules<Config>, config: Config, sequence: Iterable<number>): number {
  let layer: Move<Config>[] = [{ config, cost: 0 }];
  for (const request of sequence) layer = [...advanceAll(rules, layer, request).values()];
  return layer.reduce((least, reached) => Math.min(least, reached.cost + rules.finish(reached.config)), Infinity);
}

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
