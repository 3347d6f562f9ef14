import { LimitReached } from '../../kernel/errors.js';
import type { Graph } from '../graph/graph.js';

export const START = 0;
export const GIVE_UP = -1;

/** Two numbers of this size add up exactly. */
const EXACT = 2 ** 52;

/**
 * A game as two graphs. In a state the adversary makes a choice: an edge of `choices`, which carries
 * the offline cost and leads to a question. The player answers with an edge of `replies`, which
 * carries the online cost and leads to a state. In a state without choices the adversary gives up.
 */
export interface Board {
  readonly states: number;
  readonly questions: number;
  readonly choices: Graph;
  readonly replies: Graph;
}

/** A round gains the adversary `online` times the player's cost, less `offline` times its own. */
export interface Weights {
  readonly online: number;
  readonly offline: number;
}

export function requireExact(gain: number): number {
  if (gain <= EXACT || gain === Infinity) return gain;
  throw new LimitReached('size', 'a potential left the range of exact integers (2^52); use smaller costs');
}
