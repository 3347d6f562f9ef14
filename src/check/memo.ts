import { remembered } from '../kernel/remembered.js';
import { actionsWithin, type Move, mayEnd, type Rules } from '../kernel/rules.js';
import type { Renaming } from '../kernel/symmetry.js';

/** A configuration with the answers that the plain rules have given about it. */
export interface Known {
  /** Counts from 0. A key has one number, and one `Known`. */
  readonly id: number;
  readonly config: unknown;
  readonly key: string;
  readonly ready: boolean;
  readonly mentions: readonly number[];
  moves?: readonly Move<Known>[];
  /** By request. */
  readonly arrivals: (readonly Move<Known>[] | undefined)[];
  renamed?: Map<Renaming, Known>;
  catchUps?: Map<Known, number>;
}

/** The same rules, asked each question only once. Large certificates ask the same ones millions of times. */
export function memoisedRules(rules: Rules): Rules<Known> {
  const byKey = new Map<string, Known>();
  const know = (config: unknown): Known => {
    const key = rules.key(config);
    let known = byKey.get(key);
    if (known !== undefined) return known;
    const [ready, mentions] = [rules.ready(config), rules.mentions(config)];
    known = {
      id: byKey.size,
      config,
      key,
      ready,
      mentions,
      arrivals: [],
      moves: undefined,
      renamed: undefined,
      catchUps: undefined,
    };
    byKey.set(key, known);
    return known;
  };
  const knowAll = (moves: readonly Move<unknown>[]): Move<Known>[] =>
    moves.map(({ config, cost }) => ({ config: know(config), cost }));
  return {
    start: know(rules.start),
    key: ({ key }) => key,
    ready: ({ ready }) => ready,
    mentions: ({ mentions }) => mentions,
    arrive(known, request) {
      known.arrivals[request] ??= knowAll(rules.arrive(known.config, request));
      return known.arrivals[request];
    },
    moves(known) {
      known.moves ??= knowAll(rules.moves(known.config));
      return known.moves;
    },
    rename(known, renaming) {
      known.renamed ??= new Map();
      return remembered(known.renamed, renaming, () => know(rules.rename(known.config, renaming)));
    },
    catchUp(from, to) {
      from.catchUps ??= new Map();
      return remembered(from.catchUps, to, () => rules.catchUp(from.config, to.config));
    },
    finish: ({ config }) => rules.finish(config),
    allows: rules.allows && (({ config }, request) => rules.allows?.(config, request) === true),
    mayEnd: rules.mayEnd && (({ config }) => mayEnd(rules, config)),
    picture: ({ config }) => rules.picture(config),
    actions: actionsWithin(rules, ({ config }) => config),
  };
}
