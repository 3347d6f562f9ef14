import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import type { Strategy } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import { repliesMade, startAttack, strategyPosition } from './attack-play.js';
import { bestLine, plus } from './best-line.js';
import type { Opponent } from './opponent.js';
import { reviewBySearch, targetOf } from './review.js';
import { roundsAgainst } from './rounds.js';

const SECONDS_TO_SEARCH = 5;

/** An adversary that answers each reply by a saved strategy. */
export function strategyOpponent(strategy: Strategy, model: Model, additive: Fraction, unfolding: Budget): Opponent {
  const start = startAttack(strategy, model, unfolding);
  const bestAfter: Opponent['bestAfter'] = (past, rounds, budget) => {
    const made = repliesMade(start, past);
    const spent = made.map(({ cost, after }) => ({ online: new Fraction(cost), offline: after.rise })).reduce(plus);
    const left = rounds - past.length;
    const goal = { side: 'policy', model, additive, fewest: left, most: left } as const;
    const position = strategyPosition(made[past.length].after, model.workFunction);
    const line = bestLine(position, spent, goal, budget.part(SECONDS_TO_SEARCH));
    return line && { ...line, moves: [...past, ...line.moves] };
  };
  return {
    start,
    usualRounds: roundsAgainst((state) => strategy.states[state].moves.map(([, , , next]) => next), model),
    isRandom: false,
    targetOf,
    bestAfter,
    review: (play, target, rounds, budget) => reviewBySearch(play, target, (past) => bestAfter(past, rounds, budget)),
  };
}
