import type Fraction from 'fraction.js';
import type { Adversary } from '../engines/adversary/definition.js';
import type { Params, Policy } from '../kernel/model.js';

/** The parameters at one point of a grid, defaults included. */
// biome-ignore lint/suspicious/noExplicitAny: a claim's author knows which of them are numbers
export type ClaimParams = Readonly<Record<string, any>>;

/** What one side holds after each arrival, and what it paid there. A last step finishes what still waited. */
export type Course = readonly { readonly held: readonly number[]; readonly cost: Fraction }[];

export interface Iteration {
  /** `endless` is proved. */
  readonly outcome: 'stopped' | 'endless';
  /** The least and the greatest change in value at the last step. */
  readonly low: Fraction;
  readonly high: Fraction;
}

/** What a property or a figure can compute with, at one point of its grid. Every cost is exact. */
export interface Lab {
  readonly params: ClaimParams;
  /** The same at other parameters. */
  at(changes: Params): Lab;
  /** The expected cost of a policy or an offline algorithm of the claim's problem. */
  cost(policy: string | Policy, sequence: readonly number[]): Fraction;
  /** By the problem's fast algorithm. */
  optimum(sequence: readonly number[]): Fraction;
  /** By trying all of the problem's moves, with no pruning. */
  searchedOptimum(sequence: readonly number[]): Fraction;
  /** A deterministic policy's course, by arrival. */
  course(policy: string | Policy, sequence: readonly number[]): Course;
  optimalCourse(sequence: readonly number[]): Course;
  /** The ratio that an adversary forces on the best reply, which sees only its requests. */
  forcedRatio(adversary: Adversary): Fraction;
  /** The least long-run cost per request on a Markov chain, written as for `worstcase markov`. */
  markovRate(chain: string): Fraction;
  /** Value iteration until M − m ≤ ε·m, with expressions for ε and for the share of old values that a step keeps. */
  valueIteration(chain: string, epsilon: string, damping?: string): Iteration;
  /** A rational expression over the parameters. */
  value(expression: string): Fraction;
  /** A comparison such as `l <= k - 2`. */
  holds(condition: string): boolean;
  /** The same requests for the same seed. */
  randomSequence(length: number, distinct: number, seed: number): number[];
}
