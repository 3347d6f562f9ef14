import type Fraction from 'fraction.js';
import { ZERO } from '../ratio.js';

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
