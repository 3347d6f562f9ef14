import { remembered } from '../kernel/remembered.js';
import { actionsWithin, type Move, mayEnd, type Rules } from '../kernel/rules.js';
import type { Renaming } from '../kernel/symmetry.js';

/** A configuration with the answers that the plain rules have given about it. */
interface Known {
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
    return remembered(byKey, key, () => ({
      config,
      key,
      ready: rules.ready(config),
      mentions: rules.mentions(config),
      arrivals: [],
      renamed: undefined,
      catchUps: undefined,
    }));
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
