import { z } from 'zod';
import type { Audit } from './audit.js';
import type { Budget } from './budget.js';
import { InputError } from './errors.js';
import type { InputAutomaton } from './input.js';
import type { Sequence } from './lasso.js';
import type { Objective } from './objective.js';
import type { PageSource } from './page.js';
import type { Layout, Referee } from './referee.js';
import type { Move, Rules, WorkFunction } from './rules.js';
import type { Symmetry } from './symmetry.js';

export const paramsSchema = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));

/** Parameters as plain data. Lists and matrices stay in the text that users write, such as `1,2,2`. */
export type Params = Readonly<z.infer<typeof paramsSchema>>;

/** What every kind of policy says about itself. */
export interface Named {
  /** A built-in problem's name, or a user's problem. */
  readonly problem: string | Problem;
  /** The name that results show. */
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
  blackBox?(params: Params, guard: Guard): BlackBox;
}

/** A cache that is known only by its answers. */
export interface BlackBox {
  /** From a fresh start: 1 for each hit and 0 for each miss. */
  hits(sequence: Sequence, budget: Budget): Uint8Array;
  /** Whether it has ever answered the same requests differently. It is tested first, also `on` these requests. */
  usesChance(budget: Budget, on?: Sequence): boolean;
}

export interface Schedule<Config = unknown> {
  /** One whole response for each request. */
  readonly moves: readonly Move<Config>[];
  /** Present if `moves` prepare for a request in the step before: the same play with each move in its request's step. */
  readonly onPolicyClock?: readonly Move<Config>[];
  /** Their sum, and the cost of finishing. */
  readonly cost: number;
}

/** The two are equal unless the exact optimum is out of reach. */
export interface Optimum {
  readonly lower: number;
  readonly upper: number;
  /** The most configurations that one layer of a dynamic program held. */
  readonly breadth?: number;
  /** Set if it is a user's word, which was tested only on a part of the sequence. */
  readonly assumed?: boolean;
}

/** The online side of the game in which every deterministic policy takes part. */
export interface Player {
  /** Its configuration includes what it has been shown and has not yet served. */
  readonly rules: Rules;
  /** Present if `rules` charge something else than a policy would pay: the same moves at their real costs. */
  readonly actual?: Rules;
  /** Present where the adversary must be held back to keep the game finite. The value is then a lower bound. */
  readonly restriction?: {
    readonly description: string;
    allows(config: unknown, request: number): boolean;
  };
}

/** What running a trace needs to know of a problem. */
export interface TraceTraits {
  /** The parameters that the optimum depends on. */
  readonly optimumParams: Params;
  /** Values that a table of results leaves out if all its rows have them. */
  readonly usualParams?: Params;
  /** Whether a miss costs its size. */
  readonly costsAreSizes?: boolean;
  /** Present if the trace may supply the sizes: the same model over objects of these sizes, and of these costs. */
  withSizes?(sizes: ArrayLike<number>, costs?: { readonly values: ArrayLike<number>; readonly scale: number }): Model;
  /** Like the `given` parameters but small enough for a short hunt, the smallest first. */
  smallInstances?(given: Params): Params[];
}

/** A problem at fixed parameters: everything that an engine may ask of it. */
export interface Model {
  /** Every parameter, defaults included, in a form that the problem reads back. */
  readonly params: Params;
  readonly objective: Objective;
  /** Costs are whole numbers of 1/`costScale`. */
  readonly costScale: number;
  /** How many requests each side can hold. It sizes searches and samples, and no proof or refutation rests on it. */
  readonly capacity: {
    readonly online: number;
    readonly offline: number;
    /** In a cache: any so many requests fit without an eviction, so that they tell no two policies apart. */
    readonly fits?: number;
  };
  /** Present if the adversary is restricted. `symmetry`, `offline` and `workFunction` already keep to it. */
  readonly input?: InputAutomaton;
  /** Present if requests carry predictions: the inputs on which they are right, and the parameters that allow no others. */
  readonly rightPredictions?: { readonly input: InputAutomaton; readonly params: Params };
  /** Set at those parameters. */
  readonly hasOnlyRightPredictions?: boolean;
  /** Set if these are the plain rules of paging on an unbounded universe, with caches of `capacity`. */
  readonly isPlainPaging?: boolean;
  readonly symmetry: Symmetry;
  readonly page: PageSource;
  /** Whether users may name requests freely. Otherwise they write their numbers. */
  readonly freeNames: boolean;
  /** By request number: fixed names, which users may write in place of the numbers. */
  readonly requestNames?: readonly string[];
  /** Present for a problem made with `defineProblem`: requests and states as its author's functions see them. */
  readonly authored?: {
    readonly requests: readonly unknown[];
    online(refereeState: unknown): unknown;
    offline(config: unknown): unknown;
  };
  readonly layout: Layout;
  readonly trace: TraceTraits;
  readonly offline: Rules;
  readonly workFunction: WorkFunction;
  readonly audits?: readonly Audit[];
  /** Throws an `InputError` that names a request outside the problem. */
  validate(request: number): void;
  /** Every request must be allowed. The sequence is taken to end where it does, even if it may not. */
  optimum(sequence: Sequence, budget: Budget): Optimum;
  /** An optimal schedule, in the configurations of `offline`. */
  schedule(sequence: Sequence, budget: Budget): Schedule;
  /** `params` holds the problem's parameters and the policy's own. */
  referee(policy: Policy, params: Params): Referee;
  player(): Player;
  /** The indexes at which the phases of the usual analysis start. */
  phases?(sequence: Sequence): number[];
}

export interface Problem {
  readonly name: string;
  readonly summary: string;
  /** Set on a built-in classic, to tell it from a user's problem of the same name. */
  readonly classic?: true;
  /** Defaults, ranges and help. Each value is a number or, like `sizes=1,2,2`, a string. */
  readonly params: z.ZodObject;
  /** The parameter that sets the policy's resources, and the one that sets the optimum's. `--versus` needs them. */
  readonly resources?: { readonly online: string; readonly offline: string };
  /** Small settings, for examples. */
  readonly examples?: readonly Params[];
  readonly policies: readonly (Policy | Replayer)[];
  /** `params` has passed the schema. A policy's traits can change defaults and the symmetry. */
  model(params: Params, policy?: Policy): Model;
  /** Parameters of a nearby instance (other sizes, costs or distances) with the same requests, for hunts. */
  vary?(params: Params, coin: (sides: number) => number): Params;
  /** Parameters of the same setting in which the policy has this capacity, for hunts. */
  resized?(params: Params, capacity: number): Params;
}

/** A problem at fixed parameters. */
export interface Instance {
  readonly problem: Problem;
  readonly model: Model;
  /** The problem's parameters, and those of the policy or the adversary, defaults included. */
  readonly params: Params;
}

interface SubjectBase extends Instance {
  /** `problem/name`. */
  readonly name: string;
  /** SHA-256 of the user's file. Built-ins have none. */
  readonly fingerprint?: string;
  readonly audits?: readonly Audit[];
}

export interface OnlineSubject extends SubjectBase {
  readonly referee: Referee;
}

export interface ReplayedSubject extends SubjectBase {
  readonly referee?: undefined;
  readonly offline: boolean;
  replay(sequence: Sequence, budget: Budget): number;
  readonly blackBox?: BlackBox;
}

/** A policy at fixed parameters, ready for an engine. */
export type Subject = OnlineSubject | ReplayedSubject;

/** `purpose` completes "so it cannot ...". */
export function requireOnline(subject: Subject, purpose: string): OnlineSubject {
  if (subject.referee !== undefined) return subject;
  const nature = subject.offline ? 'is an offline algorithm' : 'is a black box whose state is unseen';
  throw new InputError(`${subject.name} ${nature}, so it cannot ${purpose}. Use run or hunt`);
}
