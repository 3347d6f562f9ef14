import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { onlineTurnCost } from '../../kernel/lasso/online-turns.js';
import type { OnlineSubject } from '../../kernel/subject.js';

/** How long a trap is looked for, before and after the first cycle that costs anything. */
const STATES_WITHOUT_CYCLE = 100_000;
const STATES_WITH_CYCLE = 500_000;
const TURNS = 10_000;

/** With no time limit, ends the search on a policy that seems to have a counter which keeps growing. */
export function stopIfEndless(subject: OnlineSubject, states: number, hasCycle: boolean, budget: Budget): void {
  if (budget.secondsLeft < Infinity || states < (hasCycle ? STATES_WITH_CYCLE : STATES_WITHOUT_CYCLE)) return;
  const { capacity, symmetry } = subject.model;
  const loop = Array.from({ length: Math.min(capacity.online + 1, symmetry.size) }, (_, request) => request);
  // A count of hits grows on a streak, and a count of misses on a loop, where it lets no costly cycle close.
  const cycles = hasCycle ? [[0]] : [[0], loop];
  if (cycles.every((cycle) => onlineTurnCost(subject, { prefix: [], cycle }, TURNS, budget).exact)) return;
  throw new LimitReached('size', 'the states seem to be endless (give --time to go on)');
}
