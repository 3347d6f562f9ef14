import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import type { AttackPlay } from './attack-play.js';
import type { PlayLine } from './best-line.js';
import type { FinishedPlay, PlayReview, PlayTarget } from './review.js';

/** An adversary that the user plays against. A move is an index of `replies`. */
export interface Opponent {
  readonly start: AttackPlay;
  readonly usualRounds: number;
  /** Whether another seed gives other requests. */
  readonly isRandom: boolean;
  /** How the line that `bestAfter` finds is labelled as a target. */
  targetOf(line: PlayLine): PlayTarget;
  /** The best whole play found that starts with `past`, and lasts `rounds` unless the adversary ends it sooner. */
  bestAfter(past: readonly number[], rounds: number, budget: Budget): PlayLine | undefined;
  review(play: FinishedPlay, target: PlayLine, rounds: number, budget: Budget): PlayReview;
  /** What may follow the request after `played` rounds, where that is left to chance. */
  oddsAfter?(played: number): readonly RequestOdds[];
}

export interface RequestOdds {
  /** A request, one that has not come before, or the end of the sequence. */
  readonly request: number | 'new' | 'end';
  readonly chance: Fraction;
}
