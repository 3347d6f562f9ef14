import Fraction from 'fraction.js';
import type { Budget } from '../budget.js';
import { demand } from '../errors.js';
import type { Lasso, PeriodicSchedule } from '../lasso.js';
import { Machine, type MachineState } from '../machine.js';
import type { Model, OnlineSubject } from '../model.js';
import { safeInteger, ZERO } from '../ratio.js';
import { arrivalsOf } from '../referee.js';
import { advanceAll } from '../rules.js';
import { type ChainState, ratesOf } from './markov-chain.js';

/** Distributions that repeat at all tend to do so within a few turns, and the others grow long fractions. */
const TURNS_BEFORE_CHAIN = 12;
const LONGEST_ODDS = 2n ** 128n;
const MOST_CHAIN_STATES = 2000;

/** What one side pays for a turn of a lasso's cycle in the long run. */
export interface TurnCost {
  /** In the model's units. */
  readonly perTurn: Fraction;
  /** False if the state never came back, so that `perTurn` is only the average of the later turns seen. */
  readonly exact: boolean;
  /** Present if the costs repeat every `period` turns once `lead` turns have passed. */
  readonly repeats?: { readonly lead: number; readonly period: number };
}

/** Plays some requests from a state, and gives the state after them and their cost. */
type Play<State> = (from: State) => { readonly state: State; readonly cost: Fraction };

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
  return playUntilRepeat(
    first,
    (state) => play(state, lasso.cycle),
    (state) => workFunction.key(state),
    mostTurns,
  );
}

/** What one legal schedule pays per turn. The optimum pays no more. */
export function scheduleTurnCost(model: Model, lasso: Lasso, schedule: PeriodicSchedule, budget: Budget): Fraction {
  const { prefix, cycle } = lasso;
  const turns = schedule.cycle.length / cycle.length;
  const isInStep = schedule.prefix.length >= prefix.length && turns > 0 && Number.isInteger(turns);
  demand(isInStep && schedule.prefix.at(-1) === schedule.cycle.at(-1), 'the schedule does not repeat with the lasso');
  let [config, cost] = [model.offline.start, 0];
  for (const [time, key] of [...schedule.prefix, ...schedule.cycle].entries()) {
    budget.check();
    const request = prefix[time] ?? cycle[(time - prefix.length) % cycle.length];
    const move = advanceAll(model.offline, [{ config, cost: 0 }], request).get(key);
    demand(move !== undefined, `"${key}" is no legal answer to request ${request}`);
    config = move.config;
    if (time >= schedule.prefix.length) cost += move.cost;
  }
  return new Fraction(safeInteger(cost), turns);
}

/** The policy's expected cost per turn. */
export function onlineTurnCost(
  subject: OnlineSubject,
  lasso: Lasso,
  mostTurns: number,
  budget: Budget,
  machine = new Machine(subject, { literal: true }),
): TurnCost {
  const { prefix, cycle } = arrivalsOf(machine.referee, lasso);
  const first = machine.play(machine.start().state, prefix, budget).state;
  const turn: Play<MachineState> = (state) => machine.play(state, cycle, budget);
  const keyOf = ({ key, outcomes }: MachineState): string | undefined =>
    outcomes.some(({ probability }) => probability.d > LONGEST_ODDS) ? undefined : key;
  const early = playUntilRepeat(first, turn, keyOf, Math.min(mostTurns, TURNS_BEFORE_CHAIN));
  if (early.exact) return early;
  if (machine.randomized) return solveChain(machine, first, turn, budget) ?? early;
  const late = playUntilRepeat(first, turn, keyOf, mostTurns);
  return late.exact || !machine.randomized ? late : (solveChain(machine, first, turn, budget) ?? late);
}

/** Plays turns until a state comes back. A state that has drifted too far to be worth waiting for has no key. */
function playUntilRepeat<State>(
  first: State,
  turn: Play<State>,
  keyOf: (state: State) => string | undefined,
  mostTurns: number,
): TurnCost {
  const turnOf = new Map<string | undefined, number>();
  const totals = [ZERO];
  const averageSince = (start: number): Fraction => {
    const end = totals.length - 1;
    return totals[end].sub(totals[start]).div(end - start);
  };

  let state = first;
  for (let played = 0; played < mostTurns; played++) {
    const stateKey = keyOf(state);
    if (stateKey === undefined && played > 0) break;
    const lead = turnOf.get(stateKey);
    if (lead !== undefined)
      return { perTurn: averageSince(lead), exact: true, repeats: { lead, period: played - lead } };
    turnOf.set(stateKey, played);
    const next = turn(state);
    state = next.state;
    totals.push(totals[played].add(next.cost));
  }
  return { perTurn: averageSince(Math.floor((totals.length - 1) / 2)), exact: false };
}

/** Treats a turn as one step of a Markov chain over the policy's own states, if those are few. */
function solveChain(
  machine: Machine,
  first: MachineState,
  turn: Play<MachineState>,
  budget: Budget,
): TurnCost | undefined {
  const indexes = new Map<string, number>();
  const states: MachineState[] = [];
  const spread = ({ outcomes }: MachineState): Map<number, Fraction> => {
    const chances = new Map<number, Fraction>();
    for (const outcome of outcomes) {
      const index = indexes.get(outcome.snapshot) ?? states.push(machine.isolate(outcome).state) - 1;
      indexes.set(outcome.snapshot, index);
      chances.set(index, outcome.probability);
    }
    return chances;
  };

  const initial = spread(first);
  const chain: ChainState[] = [];
  for (const state of states) {
    if (states.length > MOST_CHAIN_STATES) return undefined;
    const next = turn(state);
    chain.push({ cost: next.cost, next: spread(next.state) });
  }
  const rates = ratesOf(chain, () => budget.check());
  const perTurn = [...initial].reduce((sum, [index, chance]) => sum.add(chance.mul(rates[index])), ZERO);
  return { perTurn, exact: true };
}
