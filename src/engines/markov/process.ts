import type Fraction from 'fraction.js';

export interface Option {
  /** A whole number, in the model's units. */
  readonly cost: number;
  /** A state. */
  readonly next: number;
}

export interface Event {
  readonly chance: Fraction;
  /** The same, to guide the search. */
  readonly odds: number;
  /** The choice that the player then faces. */
  readonly choice: number;
}

export interface ProcessState {
  /** An expected cost that no choice changes. */
  readonly toll: Fraction;
  readonly events: readonly Event[];
}

/**
 * A Markov decision process that starts in state 0. In each step chance picks an event, and then the
 * player picks an option. Many events share one choice. With one option everywhere it is a Markov chain.
 */
export interface Process {
  readonly states: readonly ProcessState[];
  readonly choices: readonly (readonly Option[])[];
}

/** A stationary policy: the index of the option that it takes in each choice. */
export type Picks = readonly number[];
