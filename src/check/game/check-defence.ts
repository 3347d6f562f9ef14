import type { Budget } from '../../core/budget.js';
import type { Model } from '../../core/problem.js';
import { formatRatio, type Ratio } from '../../core/ratio.js';
import { unfoldDefence } from '../../simulate/strategy/defence-referee.js';
import type { Strategy } from '../../simulate/strategy/strategy.js';
import { FlawedStrategy } from '../../simulate/strategy/unfold.js';
import { OfflineTables } from './offline-tables.js';
import { slack } from './slack.js';

/** Throws `FlawedStrategy` unless the player's strategy keeps the ratio at most `upper` on every sequence. */
export function checkDefence(strategy: Strategy, upper: Ratio, model: Model, budget: Budget): void {
  const defence = unfoldDefence(strategy, model, budget);
  const tables = new OfflineTables(strategy, model.offline, true, defence.start);
  for (const [state, { turns }] of defence.positions.entries()) {
    budget.check();
    for (const turn of turns) {
      if (slack(strategy, upper, state, turn, tables.rise(state, turn)) <= 0n) continue;
      throw new FlawedStrategy(`the potentials do not show ${formatRatio(upper)} from state ${state} to ${turn.next}`);
    }
  }
}
