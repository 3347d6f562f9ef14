import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { demand, Rejection } from '../../kernel/errors.js';
import { type RandomizedDefence, strictTerms } from '../../kernel/evidence.js';
import { formatRatio, safeInteger } from '../../kernel/ratio.js';
import type { Statement } from '../../kernel/statement.js';
import { OfflineTables } from './offline-tables.js';
import { requireRequests } from './unfold.js';
import { UnfoldedRandomized } from './unfold-randomized.js';

// What is confirmed of a randomized policy whose start has the weight W:
// - each state has a move for every request worth trying, and its configurations mention only names in use there;
// - every flow has a positive weight, and a move's flows add up to the two distributions;
// - each table is the true work function, as for a deterministic defence;
// - at the ratio p/q, every move has q·online − p·W·rise ≤ the fall in potential. Here online is the sum of each flow's
//   weight times its cost under the rules: the cheapest reply, plus catching up from there.
//
// Beyond what a deterministic defence trusts, the player must be able to catch up online: it must answer each move of
// the configuration that it follows without seeing later requests.

/**
 * Throws a `Rejection` unless the policy's expected cost keeps the ratio at most `upper` on every sequence that is fixed
 * in advance. The accounts are those of a deterministic defence, with each amount times the policy's total weight.
 */
export function checkRandomizedDefence(
  saved: RandomizedDefence,
  upper: Fraction,
  { subject: { model }, additive }: Statement,
  budget: Budget,
): void {
  demand(upper.gte(0), 'the upper bound is negative');
  const policy = new UnfoldedRandomized(saved, model.player().rules, model.symmetry, budget);
  const tables = new OfflineTables(saved, model.offline, true, policy.start);
  const { scale, allowance } = additive ? strictTerms(additive, model) : { scale: 1, allowance: 0 };

  const requireBalance = (state: number, next: number, paid: bigint, rise: number, allowed: number): void => {
    const [online, offline] = [paid * BigInt(scale), BigInt(rise) * BigInt(scale) * policy.total];
    const [numerator, denominator] = model.objective === 'cost' ? [online, offline] : [-offline, -online];
    const fall = BigInt(saved.states[state].potential) - BigInt(saved.states[next].potential);
    if (upper.d * (numerator - BigInt(allowed) * policy.total) - upper.n * denominator <= fall) return;
    throw new Rejection(`the potentials do not show ${formatRatio(upper)} from state ${state} to ${next}`);
  };

  for (const [state, { holds }] of saved.states.entries()) {
    budget.check();
    const turns = policy.turns(state);
    const requests = model.symmetry.candidates(policy.inUse[state]).filter((request) => tables.allows(state, request));
    requireRequests(state, turns, requests);
    for (const turn of turns) {
      const paid = turn.flows.reduce((sum, { weight, cost }) => sum + weight * BigInt(safeInteger(cost)), 0n);
      requireBalance(state, turn.next, paid, tables.rise(state, turn), 0);
    }
    // Ending the sequence counts as a turn back to the start, so each sequence is a cycle.
    const offline = additive && tables.finish(state);
    if (offline === undefined) continue;
    const finishes = holds.map(
      ([config, weight]) => BigInt(weight) * BigInt(policy.rules.finish(policy.configs[config])),
    );
    const paid = finishes.reduce((sum, each) => sum + each);
    requireBalance(state, 0, paid, offline, allowance);
  }
}
