import { requireAnswers, UnfoldedStrategy } from '../check/game/unfold.js';
import { refereeByRules } from '../common/steps/rules-referee.js';
import type { Budget } from '../kernel/budget.js';
import { IllegalMove } from '../kernel/errors.js';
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
  const player = model.player();
  const defence = new UnfoldedStrategy(strategy, player.actual ?? player.rules, model.symmetry, budget);
  const { positions, start, rules, symmetry } = defence;
  // Only the checker's tables tell which requests a restricted adversary has, so a gap then shows in play.
  if (model.offline.allows === undefined)
    for (const state of positions.keys()) requireAnswers(defence, state, () => true);
  const literalConfig = ({ state, order }: Playing): unknown =>
    rules.rename(positions[state].config, inverse(symmetry.name(order.map(idOf))));
  return refereeByRules(rules, literalConfig, {
    start: () => ({ state: 0, order: start.order.map((request) => model.page(request)) }),
    arrive(playing, literal) {
      const names = symmetry.extend(symmetry.name(playing.order.map(idOf)), [literal]);
      const turn = positions[playing.state].turns.find(({ request }) => request === names[literal]);
      if (turn === undefined) throw new IllegalMove(`has no reply to request ${literal}`);
      const literals = inverse(names);
      playing.state = turn.next;
      playing.order = turn.naming.order.map((name) => model.page(renamed(name, literals)));
      return turn.reply.cost;
    },
    finish: ({ state }) => rules.finish(positions[state].config),
  });
}
