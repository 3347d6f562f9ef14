import type { Budget } from '../../kernel/budget.js';
import type { Model } from '../../kernel/problem.js';
import type { Ratio } from '../../kernel/ratio.js';
import type { Strategy } from '../../kernel/strategy.js';
import type { StrictTerms } from '../../kernel/strict-terms.js';
import { unfoldDefence } from './defence-referee.js';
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
