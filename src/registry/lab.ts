import type Fraction from 'fraction.js';
import type { Adversary } from '../engines/adversary/definition.js';
import type { Params, Policy } from '../kernel/model.js';

/** The parameters at one point of a grid, defaults included. */
// biome-ignore lint/suspicious/noExplicitAny: a claim's author knows which of them are numbers
export type ClaimParams = Readonly<Record<string, any>>;

/**
 * A request as a claim's code gives and gets it. Where the problem's requests are data, such as job sizes or
 * `{ size, deadline }`, it is that data. Otherwise it is a number from 0, and a fixed name may be given in its place.
 */
// biome-ignore lint/suspicious/noExplicitAny: a claim's author knows what the requests of its problem are
export type ClaimRequest = any;

/** What one side holds after each arrival, and what it paid or gained there. A last step finishes what still waited. */
export type Course = readonly { readonly held: readonly ClaimRequest[]; readonly cost: Fraction }[];

export interface Iteration {
  /** `endless` is proved. */
  readonly outcome: 'stopped' | 'endless';
  /** The least and the greatest change in value at the last step. */
  readonly low: Fraction;
  readonly high: Fraction;
}

/**
 * What a property or a figure computes with, at one point of its grid. Costs are exact Fraction.js values, and in a
 * problem of gains they are the gains. Where requests are data, the lab takes and gives that data. It refuses a
 * sequence that the problem does not allow.
 */
export interface Lab {
  /** The parameters at this point, with the defaults filled in. */
  readonly params: ClaimParams;
  /** A lab at other parameters. */
  at(changes: Params): Lab;
  /** The expected cost of a policy or an offline algorithm of the claim's problem. */
  cost(policy: string | Policy, sequence: readonly ClaimRequest[]): Fraction;
  /** The optimum's cost, by the problem's fast algorithm. */
  optimum(sequence: readonly ClaimRequest[]): Fraction;
  /** The optimum's cost, by trying all of the problem's moves. */
  searchedOptimum(sequence: readonly ClaimRequest[]): Fraction;
  /** What a deterministic policy holds and pays after each arrival, as a list of `{ held, cost }`. */
  course(policy: string | Policy, sequence: readonly ClaimRequest[]): Course;
  /** The same for an optimal schedule. */
  optimalCourse(sequence: readonly ClaimRequest[]): Course;
  /** The exact ratio that an adversary, given as an object, forces on the best reply. */
  forcedRatio(adversary: Adversary): Fraction;
  /** The least long-run cost per request on a Markov chain, written as for `worstcase markov`. */
  markovRate(chain: string): Fraction;
  /**
   * The value iteration of Hosseini-Khayat and Cox, which stops once the greatest and the least change in value are
   * within a factor 1 + `epsilon`. `damping` is the share of the old values that a step keeps. It returns those changes
   * as `high` and `low`, and the `outcome`, which is `stopped` or `endless`.
   */
  valueIteration(chain: string, epsilon: string, damping?: string): Iteration;
  /** The value of a rational expression over the parameters. */
  value(expression: string): Fraction;
  /** Whether a comparison such as `l <= k - 2` holds. */
  holds(condition: string): boolean;
  /**
   * Uniform random requests, the same for the same seed. Where the problem restricts its input, they are adjusted to
   * form a legal sequence.
   */
  randomSequence(length: number, distinct: number, seed: number): ClaimRequest[];
}
