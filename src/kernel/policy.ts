import type { z } from 'zod';
import type { Budget } from './budget.js';
import type { Params } from './params.js';
import type { Model, Problem, Sequence } from './problem.js';

/** What every kind of contestant says about itself. */
export interface Named {
  /** A built-in problem's name, or a user's problem. */
  readonly problem: string | Problem;
  readonly name: string;
  /** One line for `worstcase list`. */
  readonly summary?: string;
  /** Its own parameters, which can be swept like the problem's. */
  readonly params?: z.ZodRawShape;
  /** At parameters where it is not defined, returns what it needs, such as `k to be even`. */
  requires?(params: Params): string | undefined;
}

/** An online policy as the engines hold it. `definePolicy` gives its author the precise types. */
export interface Policy extends Named {
  init(params: Params): unknown;
  serve(state: unknown, request: unknown, referee: unknown, params: Params): void;
  normalise?(state: unknown, upcoming: readonly unknown[]): void;
}

/** Runs one short call of a user's code, so that a throw or a hang is blamed on it. */
export type Guard = <Result>(code: () => Result) => Result;

/**
 * Serves only whole sequences, so its state is never seen and nothing is proved about it:
 * an offline algorithm under test, or a cache that is a black box.
 */
export interface Replayer extends Named {
  /** Whether it looks at the future. */
  readonly offline: boolean;
  /** The total cost from a fresh start, in the model's units. */
  replay(sequence: Sequence, model: Model, params: Params, budget: Budget, guard: Guard): number;
}

export function isReplayer(contestant: Policy | Replayer): contestant is Replayer {
  return 'replay' in contestant;
}
