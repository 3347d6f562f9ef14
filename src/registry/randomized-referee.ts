import { type RandomizedTurn, UnfoldedRandomized } from '../check/game/unfold-randomized.js';
import { refereeByRules } from '../common/steps/rules-referee.js';
import type { Budget } from '../kernel/budget.js';
import { IllegalMove } from '../kernel/errors.js';
import type { RandomizedDefence } from '../kernel/evidence.js';
import type { Model } from '../kernel/model.js';
import { idOf, type Page } from '../kernel/page.js';
import type { Referee } from '../kernel/referee.js';
import { renamed } from '../kernel/symmetry.js';
import { inverse } from '../tables/spelling.js';

interface PlayingByChance {
  state: number;
  /** Among the configurations that the state holds. */
  place: number;
  /** The literal requests of the last order, from which the state's names follow. */
  order: Page[];
}

/** A saved randomized policy under its referee. Where it catches up with a configuration, it pays for that at once. */
export function randomizedReferee(
  saved: RandomizedDefence,
  model: Model,
  budget: Pick<Budget, 'tick'>,
): Referee<PlayingByChance> {
  const { symmetry } = model;
  const policy = new UnfoldedRandomized(saved, model.player().rules, symmetry, budget);
  const { rules } = policy;
  const turns = saved.states.map((_, state): readonly RandomizedTurn[] => policy.turns(state));
  const configOf = ({ state, place }: PlayingByChance): unknown => policy.configs[saved.states[state].holds[place][0]];
  const literalConfig = (playing: PlayingByChance): unknown =>
    rules.rename(configOf(playing), inverse(symmetry.name(playing.order.map(idOf))));
  return refereeByRules(rules, literalConfig, {
    start: () => ({ state: 0, place: 0, order: policy.start.order.map((request) => model.page(request)) }),
    arrive(playing, literal, coin) {
      const names = symmetry.extend(symmetry.name(playing.order.map(idOf)), [literal]);
      const turn = turns[playing.state].find(({ request }) => request === names[literal]);
      if (turn === undefined) throw new IllegalMove(`has no reply to request ${literal}`);
      const flows = turn.flows.filter(({ from }) => from === playing.place);
      const weights = flows.map(({ weight }) => weight);
      const { to, cost } = flows[flows.length === 1 ? 0 : coin(flows.length, weights)];
      // A server may move to a point that has had no name, and any such point will do.
      const literals = symmetry.extend(inverse(names), turn.naming.order);
      playing.state = turn.next;
      playing.place = to;
      playing.order = turn.naming.order.map((name) => model.page(renamed(name, literals)));
      return cost;
    },
    finish: (playing) => rules.finish(configOf(playing)),
  });
}
