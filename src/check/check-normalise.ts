import type { Budget } from '../core/budget.js';
import { PolicyFault } from '../core/errors.js';
import { type Lasso, unroll } from '../core/lasso.js';
import { type Arrival, finiteTwin, PLAIN } from '../core/referee.js';
import { seededCoin } from '../core/seeded-coin.js';
import type { OnlineSubject } from '../core/subject.js';
import { Machine } from '../simulate/machine.js';

const TRIALS = 24;
const PREFIX_LENGTH = 60;
const LONGEST_CYCLE = 6;
const TURNS = 4;
const MOST_OUTCOMES = 64;

export function usesNormalise(...subjects: readonly (OnlineSubject | undefined)[]): boolean {
  return subjects.some((subject) => subject !== undefined && finiteTwin(subject.referee).normalise !== undefined);
}

/** Runs the policy with and without its `normalise` on seeded sequences. Throws a `PolicyFault` if a cost differs. */
export function checkNormalise(subject: OnlineSubject, budget: Budget): void {
  if (!usesNormalise(subject)) return;
  const coin = seededCoin(1);
  const held = Math.ceil(Number(subject.params[subject.problem.resources?.online ?? ''] ?? 2));
  const { size } = subject.model.symmetry;
  const universes = [held + 1, held + 2, Number.isFinite(size) ? size : 2 * held + 2];
  for (let trial = 0; trial < TRIALS; trial++) {
    const distinct = Math.min(size, universes[trial % universes.length]);
    const draw = (length: number): number[] => Array.from({ length }, () => coin(distinct));
    compareOn(subject, { prefix: draw(PREFIX_LENGTH), cycle: draw(1 + coin(LONGEST_CYCLE)) }, budget);
  }
}

function compareOn(subject: OnlineSubject, lasso: Lasso, budget: Budget): void {
  const machines = [true, false].map((plain) => new Machine(subject, { literal: true, plain }));
  let states = machines.map((machine) => machine.start().state);
  for (const arrival of arrivalsOf(machines[0], lasso)) {
    budget.check();
    const steps = machines.map((machine, index) => machine.step(states[index], arrival));
    states = steps.map(({ state }) => state);
    const canEnd = machines[0].owed(states[0]).length === 0;
    const endsAlike = !canEnd || machines[0].finish(states[0]).equals(machines[1].finish(states[1]));
    if (!endsAlike || !steps[0].cost.equals(steps[1].cost)) {
      const reason = 'pays differently with its normalise than without. It must leave a state that behaves alike';
      throw new PolicyFault(subject.name, reason, unroll(lasso, TURNS));
    }
    if (states[0].outcomes.length > MOST_OUTCOMES) return;
  }
}

function arrivalsOf({ referee }: Machine, lasso: Lasso): Arrival[] {
  const spelled = referee.promises?.spell(lasso);
  if (spelled === undefined) return unroll(lasso, TURNS).map((request) => ({ request, tag: PLAIN }));
  return [...spelled.prefix, ...Array.from({ length: TURNS }, () => spelled.cycle).flat()];
}
