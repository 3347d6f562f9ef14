import type { Ratio } from '../../core/ratio.js';
import type { Strategy } from '../../simulate/strategy/strategy.js';
import type { Turn } from '../../simulate/strategy/unfold.js';

/**
 * For the ratio p/q: q·online − p·offline on a turn, less the fall in potential. Potentials cancel
 * around a cycle, so a sign that every turn has is the sign of every cycle. Infinity is 1/0.
 */
export function slack({ states }: Strategy, ratio: Ratio, state: number, turn: Turn, rise: number): bigint {
  const [p, q] = ratio === 'inf' ? [1n, 0n] : [ratio.s * ratio.n, ratio.d];
  const fall = BigInt(states[state].potential) - BigInt(states[turn.next].potential);
  return q * BigInt(turn.reply.cost) - p * BigInt(rise) - fall;
}
