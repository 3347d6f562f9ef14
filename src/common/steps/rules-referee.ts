import type { Action, Referee } from '../../kernel/referee.js';
import type { Move, Rules } from '../../kernel/rules.js';

/** Completes the referee of a side that plays by `rules`. `configOf` gives its configuration, in literal requests. */
export function refereeByRules<State, Config>(
  rules: Rules<Config>,
  configOf: (state: State) => Config,
  { start, arrive, finish }: Pick<Referee<State>, 'start' | 'arrive' | 'finish'>,
): Referee<State> {
  let log: Action[] | undefined;
  return {
    start,
    arrive(state, request, coin, tag) {
      if (log === undefined) return arrive(state, request, coin, tag);
      const before = configOf(state);
      const cost = arrive(state, request, coin, tag);
      log.push(...(rules.actions?.(before, { request, config: configOf(state), cost }) ?? []));
      return cost;
    },
    finish(state, coin) {
      log?.push(...(rules.actions?.(configOf(state)) ?? []));
      return finish(state, coin);
    },
    picture: (state) => rules.picture(configOf(state)),
    record(given) {
      log = given;
    },
  };
}

/** Plays back whole responses from `start`, so that `storyOf` can tell a game. They are in literal requests. */
export function scriptedReferee<Config>(
  rules: Rules<Config>,
  start: Config,
  moves: readonly Move<Config>[],
): Referee<{ time: number }> {
  const configOf = ({ time }: { time: number }): Config => (time === 0 ? start : moves[time - 1].config);
  return refereeByRules(rules, configOf, {
    start: () => ({ time: 0 }),
    arrive: (state) => moves[state.time++].cost,
    finish: (state) => rules.finish(configOf(state)),
  });
}
