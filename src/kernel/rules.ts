import { InputError } from './errors.js';
import type { Sequence } from './lasso.js';
import type { Action, Picture } from './referee.js';
import type { Renaming, Symmetry } from './symmetry.js';

export interface Move<Config> {
  readonly config: Config;
  /** A whole number: at least 0 in a problem of costs, and at most 0 in one of gains. */
  readonly cost: number;
}

export interface WholeResponse<Config> extends Move<Config> {
  readonly request: number;
}

/** Immutable configurations that engines can compare and rename without looking inside. */
export interface Configs<Config> {
  readonly start: Config;
  /** Equal exactly for equal configurations. Certificates store it, so it must not change between releases. */
  key(config: Config): string;
  /** A faster `key` for the solvers, which the checker never uses: it writes 32-bit integers, and returns how many. */
  numericKey?(config: Config, into: number[]): number;
  /** The requests that it mentions. Those that only their numbers tell apart may come in any order. */
  mentions(config: Config): readonly number[];
  /** `renaming` names everything that it mentions. */
  rename(config: Config, renaming: Renaming): Config;
  /** The least cost of serving what still waits when the sequence ends. Only for a ready configuration. */
  finish(config: Config): number;
  /** Only on the offline side of a restricted adversary: whether this request may come next. */
  allows?(config: Config, request: number): boolean;
  /** Likewise: whether the sequence may end here. All the configurations that one sequence leads to agree on it. */
  mayEnd?(config: Config): boolean;
}

/** The adversary's choices where `inUse` are mentioned: those, and one of each class of the rest, if `side` allows. */
export function requestsToTry<Config>(
  symmetry: Symmetry,
  inUse: readonly number[],
  side: Pick<Configs<Config>, 'allows'>,
  config: Config,
): number[] {
  const candidates = symmetry.candidates(inUse);
  return side.allows ? candidates.filter((request) => side.allows?.(config, request)) : candidates;
}

export function mayEnd<Config>(side: Pick<Configs<Config>, 'mayEnd'>, config: Config): boolean {
  return side.mayEnd?.(config) ?? true;
}

/**
 * All the legal play of one side, on the arrival clock. A response to a request is one move of
 * `arrive` and then any number of `moves`, ending in a ready configuration. Small moves (evict,
 * load) keep the solvers' graphs sparse; rules that list whole responses need no `moves`.
 */
export interface Rules<Config = unknown> extends Configs<Config> {
  /** Only for a ready configuration. It is empty exactly if the request is not allowed. */
  arrive(config: Config, request: number): readonly Move<Config>[];
  /** Moves that need no request. */
  moves(config: Config): readonly Move<Config>[];
  /** Whether the next request may arrive. The start is ready. */
  ready(config: Config): boolean;
  /**
   * The dominance rule: whatever may follow `to` may follow `from`, which pays at most this much more for it, finishing
   * included. `Infinity` promises nothing. Both are ready. In a player's rules, `from` must manage that online.
   */
  catchUp(from: Config, to: Config): number;
  picture(config: Config): Picture;
  /** What a whole response does, in order. Without one: what finishing does. */
  actions?(config: Config, response?: WholeResponse<Config>): Action[];
}

/**
 * The offline optimum, request by request. A configuration is a work function less its minimum,
 * and a move's cost is how far that minimum rose.
 */
export interface WorkFunction<Config = unknown> extends Configs<Config> {
  advance(config: Config, request: number): Move<Config>;
  /** The same for many requests, with the cost of each. Present if that takes about constant time for a request. */
  advanceMany?(config: Config, requests: Sequence): { readonly config: Config; readonly costs: ArrayLike<number> };
}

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

/** The `actions` of rules whose configurations wrap those of `rules`. */
export function actionsWithin<Outer, Inner>(
  rules: Rules<Inner>,
  inner: (config: Outer) => Inner,
): Rules<Outer>['actions'] {
  return (config, response) =>
    rules.actions?.(inner(config), response && { ...response, config: inner(response.config) }) ?? [];
}

/** False for rules that promise no catching up at all. */
export function hasDominance<Config>(rules: Rules<Config>): boolean {
  return rules.catchUp(rules.start, rules.start) < Infinity;
}

/** Drops each entry that another can catch up with at no loss. The cheapest comes first. */
export function withoutDominated<Config, Entry extends Move<Config>>(
  rules: Rules<Config>,
  entries: Iterable<Entry>,
): Entry[] {
  const dominates = (better: Entry, worse: Entry): boolean =>
    better.cost + rules.catchUp(better.config, worse.config) <= worse.cost;
  const ascending = [...entries].sort((left, right) => left.cost - right.cost);
  if (!hasDominance(rules)) return ascending;
  let kept: Entry[] = [];
  for (const entry of ascending) {
    if (kept.some((other) => dominates(other, entry))) continue;
    kept = kept.filter((other) => other.cost < entry.cost || !dominates(entry, other));
    kept.push(entry);
  }
  return kept;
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
    allows: rules.allows && ((table, request) => table.some(({ config }) => rules.allows?.(config, request))),
    mayEnd: rules.mayEnd && ((table) => mayEnd(rules, table[0].config)),
  };
}
