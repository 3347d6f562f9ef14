import { isLegalLasso } from '../../common/legal-input.js';
import { mayBeEndless } from '../../common/may-be-endless.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { Machine, type MachineState } from '../../kernel/machine.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { onlineTurnCost } from '../../kernel/replay/turn-cost.js';
import { PolicyTable } from '../../tables/policy-table.js';
import { type CostCoding, DistributionsDiverge } from './cost-coding.js';

/** A distribution with more outcomes is taken never to repeat, and the policy gets a bracket. */
const MOST_OUTCOMES = 1000;
/** How many times more requests a distribution may mention than one of its outcomes does. */
const MOST_SPREAD = 3;
/** A randomized policy leaves the rest of the time for a bracket. */
const SHARE_FOR_DISTRIBUTIONS = 0.6;
/** With no time to share out, the distributions are given up after this many steps. */
const RANDOMIZED_STEPS_WITHOUT_TIME_LIMIT = 500_000;
/** The states from which to test for a growing counter, without and with a known cycle that costs anything. */
const STATES_WITHOUT_CYCLE = 100_000;
const STATES_WITH_CYCLE = 500_000;
/** A short cycle that still gives new states after this many turns is taken to give them for ever. */
const TURNS = 10_000;
/** Where a problem's states may be endless: up to how many a ratio is still solved whole once its claim is settled. */
const STATES_ONCE_SETTLED = { byLasso: 200_000, bySequence: 20_000, forVerdictOnly: 2000 };

/** The policy has been stepped as often as was allowed. */
export class OutOfPatience extends LimitReached {}

/** The explored part has settled the claim, and the rest may be endless. */
export class ClaimSettled extends LimitReached {}

/** A policy's table under the exact solver's limits, with every cost admitted to `coding`. */
export function limitedTable(
  subject: OnlineSubject,
  coding: CostCoding,
  budget: Budget,
  patience = Infinity,
): PolicyTable {
  const machine = new Machine(subject);
  const randomizedBudget = budget.part(budget.secondsLeft * SHARE_FOR_DISTRIBUTIONS);
  let steps = 0;
  return new PolicyTable(machine, {
    beforeStep({ outcomes }) {
      steps += outcomes.length;
      if (steps > patience) throw new OutOfPatience('size', 'the policy has more states');
      (machine.randomized ? randomizedBudget : budget).check();
      const isLong = machine.randomized && steps > RANDOMIZED_STEPS_WITHOUT_TIME_LIMIT;
      if (isLong && budget.secondsLeft === Infinity) throw new DistributionsDiverge();
    },
    afterStep({ state, cost }) {
      if (diverges(machine, state, coding.longestOdds)) throw new DistributionsDiverge();
      coding.admit(cost);
    },
  });
}

/** Distributions that never repeat lengthen their fractions, or spread over ever more requests. */
function diverges(machine: Machine, { outcomes, inUse }: MachineState, longestOdds: bigint): boolean {
  if (outcomes.length === 1) return false;
  if (outcomes.length > MOST_OUTCOMES) return true;
  if (outcomes.some(({ probability }) => probability.d > longestOdds)) return true;
  if (Number.isFinite(machine.subject.model.symmetry.size)) return false;
  return inUse.length > MOST_SPREAD * (machine.isolate(outcomes[0]).state.inUse.length + 1);
}

/** With no time limit, ends the search on a policy that seems to have a counter which keeps growing. */
export function stopIfEndless(subject: OnlineSubject, states: number, hasCycle: boolean, budget: Budget): void {
  if (budget.secondsLeft < Infinity || states < (hasCycle ? STATES_WITH_CYCLE : STATES_WITHOUT_CYCLE)) return;
  const { capacity, symmetry } = subject.model;
  const loop = Array.from({ length: Math.min(capacity.online + 1, symmetry.size) }, (_, request) => request);
  // A counter of hits grows when one request repeats. One of misses grows on a loop, and prevents any costly cycle.
  const cycles = hasCycle ? [[0]] : [[0], loop];
  const lassos = cycles.map((cycle) => ({ prefix: [], cycle })).filter((lasso) => isLegalLasso(subject.model, lasso));
  if (lassos.every((lasso) => onlineTurnCost(subject, lasso, TURNS, budget).exact)) return;
  throw new LimitReached('size', 'the states seem to be endless (give --time to go on)');
}

/** Ends a long search whose claim is settled, if it might never end by itself. */
export function stopIfLong({ model }: OnlineSubject, states: number, settled: keyof typeof STATES_ONCE_SETTLED): void {
  if (states <= STATES_ONCE_SETTLED[settled] || !mayBeEndless(model)) return;
  throw new ClaimSettled('size', 'the claim is settled, so the other states were left unexplored');
}
