import { z } from 'zod';
import type { Model } from '../../kernel/model.js';
import { wholeNumber } from '../../runtime/options.js';
import { breakEvenRounds } from './break-even.js';

const LEAST_USUAL = 12;
export const MOST_ROUNDS = 200;
export const LONGEST_FREE_PLAY = 2000;
/** How far a hint looks ahead in free play, at the least. */
const LEAST_HORIZON = 24;

const ADVICE = `expected a whole number from 1 to ${MOST_ROUNDS}, or "free"`;

/** How many requests a game has. Free play has no end and no target. If it is absent, the problem's size decides. */
export const roundsSchema = z
  .preprocess(
    (given) => (typeof given === 'string' ? given.trim().toLowerCase() : given),
    z.union([z.literal('free'), wholeNumber(1, MOST_ROUNDS)], ADVICE),
  )
  .optional();

export type Rounds = z.output<typeof roundsSchema>;

/** Long enough to go round the policy's resources a few times, and for its dearest choice to pay off twice over. */
export function usualRounds(model: Model): number {
  return Math.min(MOST_ROUNDS, Math.max(LEAST_USUAL, 4 * model.capacity.online, 2 * breakEvenRounds(model)));
}

/** All that an adversary can make, if it always ends the sequence soon enough. `targetsOf` gives a state's successors. */
export function roundsAgainst(targetsOf: (state: number) => readonly number[], model: Model): number {
  let states = [0];
  for (let rounds = 0; rounds <= MOST_ROUNDS; rounds++) {
    states = [...new Set(states.flatMap(targetsOf))];
    if (states.length === 0) return Math.max(1, rounds);
  }
  return usualRounds(model);
}

/** The round up to which a hint looks, once `played` are over. */
export function horizonOf(rounds: number | undefined, played: number, model: Model): number {
  return rounds ?? played + Math.max(LEAST_HORIZON, usualRounds(model));
}
