import { InputError } from './errors.js';
import type { InputAutomaton } from './input.js';
import { actionsWithin, type Configs, type Move, type Rules, type WorkFunction } from './rules.js';

// The product of the offline side with the input automaton. Through it, engines and the checker keep to legal inputs.

/** A configuration, with the state in which the requests so far have left the automaton. */
export interface Restricted<Config> {
  readonly state: unknown;
  readonly config: Config;
}

export function restrictedRules<Config>(rules: Rules<Config>, input: InputAutomaton): Rules<Restricted<Config>> {
  const inState = (state: unknown, moves: readonly Move<Config>[]): Move<Restricted<Config>>[] =>
    moves.map(({ config, cost }) => ({ config: { state, config }, cost }));
  return {
    ...restrictedConfigs(rules, input),
    arrive({ state, config }, request) {
      const next = input.next(state, request);
      return next === undefined ? [] : inState(next, rules.arrive(config, request));
    },
    moves: ({ state, config }) => inState(state, rules.moves(config)),
    ready: ({ config }) => rules.ready(config),
    catchUp(from, to) {
      const seeSameFutures = input.key(from.state) === input.key(to.state);
      return seeSameFutures ? rules.catchUp(from.config, to.config) : Infinity;
    },
    picture: ({ config }) => rules.picture(config),
    actions: actionsWithin(rules, ({ config }) => config),
  };
}

export function restrictedWorkFunction<Config>(
  workFunction: WorkFunction<Config>,
  input: InputAutomaton,
): WorkFunction<Restricted<Config>> {
  return {
    ...restrictedConfigs(workFunction, input),
    advance(before, request) {
      const state = input.next(before.state, request);
      if (state === undefined) throw new InputError(`this problem does not allow request ${request} here`);
      const { config, cost } = workFunction.advance(before.config, request);
      return { config: { state, config }, cost };
    },
  };
}

function restrictedConfigs<Config>(configs: Configs<Config>, input: InputAutomaton): Configs<Restricted<Config>> {
  const { names } = input;
  return {
    start: { state: input.start, config: configs.start },
    key: ({ state, config }) => JSON.stringify([configs.key(config), input.key(state)]),
    mentions: ({ state, config }) => [...new Set([...configs.mentions(config), ...(names?.mentions(state) ?? [])])],
    rename: ({ state, config }, renaming) => ({
      state: names ? names.rename(state, renaming) : state,
      config: configs.rename(config, renaming),
    }),
    finish: ({ config }) => configs.finish(config),
    allows: ({ state, config }, request) =>
      input.next(state, request) !== undefined && (configs.allows?.(config, request) ?? true),
    mayEnd: ({ state, config }) => input.mayEnd(state) && (configs.mayEnd?.(config) ?? true),
  };
}
