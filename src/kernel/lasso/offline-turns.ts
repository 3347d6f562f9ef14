import Fraction from 'fraction.js';
import type { Budget } from '../budget.js';
import type { Lasso } from '../lasso.js';
import type { Model } from '../problem.js';
import { safeInteger } from '../ratio.js';
import { playUntilRepeat, type TurnCost } from './turn-cost.js';

/** The optimum's cost per turn, exact once the normalised work function has come back. */
export function offlineTurnCost({ workFunction }: Model, lasso: Lasso, mostTurns: number, budget: Budget): TurnCost {
  const play = (from: unknown, requests: readonly number[]): { state: unknown; cost: Fraction } => {
    let state = from;
    let cost = 0;
    for (const request of requests) {
      const move = workFunction.advance(state, request);
      state = move.config;
      cost += move.cost;
      budget.check();
    }
    return { state, cost: new Fraction(safeInteger(cost)) };
  };
  const first = play(workFunction.start, lasso.prefix).state;
  const key = (state: unknown): string => workFunction.key(state);
  return playUntilRepeat({ first, key, turn: (state) => play(state, lasso.cycle) }, mostTurns);
}
