import type { Budget } from '../../core/budget.js';
import type { Model } from '../../core/problem.js';
import type { Ratio } from '../../core/ratio.js';
import { unfoldDefence } from '../../simulate/strategy/defence-referee.js';
import type { Strategy } from '../../simulate/strategy/strategy.js';
import type { StrictTerms } from '../../simulate/strategy/strict-terms.js';
import { Ledger } from './ledger.js';
import { OfflineTables } from './offline-tables.js';

/** Throws `FlawedStrategy` unless the player's strategy keeps the ratio at most `upper` on every sequence. */
export function checkDefence(
  strategy: Strategy,
  upper: Ratio,
  model: Model,
  budget: Budget,
  strict?: StrictTerms,
): void {
  const defence = unfoldDefence(strategy, model, budget);
  const ledger = new Ledger(defence, new OfflineTables(strategy, model.offline, true, defence.start), upper, strict);
  for (const state of defence.positions.keys()) {
    budget.check();
    const excess = [...ledger.turns(state), ...ledger.endings(state)].find(({ slack }) => slack > 0n);
    if (excess !== undefined) throw ledger.unbalanced(state, excess);
  }
}
