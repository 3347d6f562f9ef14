import Fraction from 'fraction.js';
import type { Budget } from '../budget.js';
import type { Lasso } from '../lasso.js';
import { Machine, type MachineState } from '../machine.js';
import type { Model } from '../model.js';
import { safeInteger, ZERO } from '../ratio.js';
import { type Arrival, PLAIN } from '../referee.js';
import type { OnlineSubject } from '../statement.js';
import { type ChainState, ratesOf } from './markov-chain.js';

/** What one side pays for a turn of a lasso's cycle in the long run. */
export interface TurnCost {
  /** In the model's units. */
  readonly perTurn: Fraction;
  /** False if the state never came back, so that `perTurn` is only the average of the later turns seen. */
  readonly exact: boolean;
  /** Present if the costs repeat every `period` turns once `lead` turns have passed. */
  readonly repeats?: { readonly lead: number; readonly period: number };
}

export interface CycleSimulation<State> {
  readonly first: State;
  key(state: State): string;
  /** Whether the state has drifted too far to be worth waiting for. */
  isHopeless?(state: State): boolean;
  turn(state: State): { readonly state: State; readonly cost: Fraction };
}

/** Plays turns until a state comes back. */
export function playUntilRepeat<State>(
  { first, key, turn, isHopeless }: CycleSimulation<State>,
  mostTurns: number,
): TurnCost {
  const turnOf = new Map<string, number>();
  const totals = [ZERO];
  const averageSince = (start: number): Fraction => {
    const end = totals.length - 1;
    return totals[end].sub(totals[start]).div(end - start);
  };

  let state = first;
  for (let played = 0; played < mostTurns; played++) {
    const stateKey = key(state);
    const lead = turnOf.get(stateKey);
    if (lead !== undefined)
      return { perTurn: averageSince(lead), exact: true, repeats: { lead, period: played - lead } };
    turnOf.set(stateKey, played);
    const next = turn(state);
    state = next.state;
    totals.push(totals[played].add(next.cost));
    if (isHopeless?.(state)) break;
  }
  return { perTurn: averageSince(Math.floor((totals.length - 1) / 2)), exact: false };
}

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

/** Distributions that repeat at all tend to do so within a few turns, and the others grow long fractions. */
const TURNS_BEFORE_CHAIN = 12;
const LONGEST_ODDS = 2n ** 128n;
const MOST_CHAIN_STATES = 2000;

type Play = (from: MachineState) => { state: MachineState; cost: Fraction };

/** The policy's expected cost per turn. */
export function onlineTurnCost(subject: OnlineSubject, lasso: Lasso, mostTurns: number, budget: Budget): TurnCost {
  const machine = new Machine(subject, { literal: true });
  const plain = (requests: readonly number[]): Arrival[] => requests.map((request) => ({ request, tag: PLAIN }));
  const arrivals = machine.referee.promises?.spell(lasso) ?? { prefix: plain(lasso.prefix), cycle: plain(lasso.cycle) };
  const player = (stretch: readonly Arrival[]): Play => {
    return (from) => {
      let state = from;
      let cost = ZERO;
      for (const arrival of stretch) {
        const next = machine.step(state, arrival);
        state = next.state;
        cost = cost.add(next.cost);
        budget.check();
      }
      return { state, cost };
    };
  };

  const first = player(arrivals.prefix)(machine.start().state).state;
  const turns = { first, key: (state: MachineState): string => state.key, turn: player(arrivals.cycle), isHopeless };
  const early = playUntilRepeat(turns, Math.min(mostTurns, TURNS_BEFORE_CHAIN));
  if (early.exact) return early;
  if (machine.randomized) return solveChain(machine, first, turns.turn, budget) ?? early;
  const late = playUntilRepeat(turns, mostTurns);
  return late.exact || !machine.randomized ? late : (solveChain(machine, first, turns.turn, budget) ?? late);
}

function isHopeless({ outcomes }: MachineState): boolean {
  return outcomes.some(({ probability }) => probability.d > LONGEST_ODDS);
}

/** Treats a turn as one step of a Markov chain over the policy's own states, if those are few. */
function solveChain(machine: Machine, first: MachineState, turn: Play, budget: Budget): TurnCost | undefined {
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
