import { unfoldDefence } from '../check/game/unfold.js';
import type { Budget } from '../kernel/budget.js';
import type { Strategy } from '../kernel/evidence.js';
import type { Model } from '../kernel/model.js';
import { idOf, type Page } from '../kernel/page.js';
import type { Referee } from '../kernel/referee.js';
import { renamed } from '../kernel/symmetry.js';
import { inverse } from '../tables/spelling.js';

interface Playing {
  state: number;
  /** The literal requests of the last order, from which the state's names follow. */
  order: Page[];
}

/** The player's strategy as a policy under its referee. */
export function defenceReferee(strategy: Strategy, model: Model, budget: Pick<Budget, 'tick'>): Referee<Playing> {
  const { positions, start, rules, symmetry } = unfoldDefence(strategy, model, budget);
  return {
    start: () => ({ state: 0, order: start.order.map((request) => model.page(request)) }),
    arrive(playing, literal) {
      const names = symmetry.extend(symmetry.name(playing.order.map(idOf)), [literal]);
      const turn = positions[playing.state].turns.find(({ request }) => request === names[literal]);
      if (turn === undefined) throw new Error(`request ${literal} is outside the problem`);
      const literals = inverse(names);
      playing.state = turn.next;
      playing.order = turn.naming.order.map((name) => model.page(renamed(name, literals)));
      return turn.reply.cost;
    },
    finish: ({ state }) => rules.finish(positions[state].config),
    picture({ state, order }) {
      const literals = inverse(symmetry.name(order.map(idOf)));
      return rules.picture(rules.rename(positions[state].config, literals));
    },
  };
}
