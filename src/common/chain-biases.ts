import type Fraction from 'fraction.js';
import type { ChainState, WorkCounter } from '../kernel/replay/markov-chain.js';
import { EliminatedChain } from '../kernel/replay/markov-chain.js';

/** Solves rate + bias = cost + the expected next bias. Each closed class leaves one constant free: its anchor's. */
export function biasesOf(
  chain: readonly ChainState[],
  rates: readonly Fraction[],
  atAnchor: (state: number) => Fraction,
  meter: WorkCounter,
): Fraction[] {
  return new EliminatedChain(chain, [chain.map(({ cost }, state) => cost.sub(rates[state]))], meter).solve(atAnchor);
}
