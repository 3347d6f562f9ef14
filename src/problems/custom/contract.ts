import type { z } from 'zod';
import type { Policy, Problem } from '../../kernel/model.js';
import type { Objective } from '../../kernel/objective.js';
import type { Weight } from '../refereeing.js';

/** The types that a problem's policies are written against. */
export interface Contract<Params = object, Request = unknown, Referee = unknown, Traits = object> {
  readonly params: Params;
  readonly request: Request;
  readonly referee: Referee;
  /** Further fields that a policy's definition may have. */
  readonly traits: Traits;
}

export interface CustomProblem<Terms extends Contract = Contract> extends Problem {
  /** Only carries the types that its policies are written against. */
  readonly contract?: Terms;
}

export type ContractOfProblem<Reference> = Reference extends CustomProblem<infer Terms> ? Terms : never;

/** One way to serve a request. */
export interface LegalMove<State> {
  /** The state afterwards. */
  readonly to: State;
  /** A whole number from 0. */
  readonly cost: number;
}

/** One way to serve a request, in a problem whose `objective` is `'gain'`. */
interface GainfulMove<State> {
  /** The state afterwards. */
  readonly to: State;
  /** A whole number from 0. */
  readonly gain: number;
}

type MoveOf<State, Goal> = Goal extends 'gain' ? GainfulMove<State> : LegalMove<State>;

/** The referee of a user's problem, as a policy uses it. */
export interface Board<State, Goal extends Objective = 'cost'> {
  /** The state in which the request arrived. It is frozen. */
  readonly state: State;
  /** The legal moves, in the problem's order, with the best one for each state that can follow. */
  readonly moves: readonly MoveOf<State, Goal>[];
  /** Makes the move that leads to this state. A policy that makes none stays where it is, which must be legal. */
  move(to: State): void;
  /** A random choice, uniform unless it has weights. It is the only randomness that a policy may use. */
  pick<Item>(from: readonly Item[], weights?: readonly Weight[]): Item;
}

export type ProblemOf<Params extends object, State, Request, Goal extends Objective = 'cost'> = CustomProblem<
  Contract<Params, Request, Board<State, Goal>>
>;

/** How one side plays. */
interface SideRules<Params, State, Request, Goal> {
  /** Where it begins. A state is plain data: numbers, booleans, strings, null, arrays and objects. */
  start(params: Params, requests: readonly Request[]): State;
  /** Every way to serve a request. There must be at least one. */
  moves(state: NoInfer<State>, request: Request, params: Params): readonly MoveOf<NoInfer<State>, Goal>[];
  /** What is still to pay, or to gain, if the sequence ends in this state. 0 by default. */
  finish?(state: NoInfer<State>, params: Params): number;
  /** How a state is shown: requests in a row, words, or both. By default it is written out. */
  picture?(state: NoInfer<State>, params: Params): { readonly held?: readonly Request[]; readonly note?: string };
  /** A move in words, such as `the skis are bought`, for the sentence that explains a step. */
  explain?(state: NoInfer<State>, request: Request, to: NoInfer<State>, params: Params): string;
}

/** An automaton that reads the requests. */
interface InputRules<Params, State, Request> {
  /** Whether it applies at these parameters. By default it always does. */
  when?(params: Params): boolean;
  /** Plain data, like the state of a side. */
  start(params: Params, requests: readonly Request[]): State;
  /** The state after a request, or undefined to refuse that request. */
  next(state: NoInfer<State>, request: Request, params: Params): NoInfer<State> | undefined;
  /** Whether a sequence may end in this state. By default it may end anywhere. */
  mayEnd?(state: NoInfer<State>, params: Params): boolean;
}

/** The part of a definition that describes states and requests. */
export interface ProblemRules<
  Params extends object,
  State,
  Request,
  Goal extends Objective = 'cost',
  OfflineState = State,
  InputState = unknown,
  PredictionState = unknown,
> extends SideRules<Params, State, Request, Goal> {
  /** Functions that replace the problem's own for the optimum. */
  readonly offline?: Partial<SideRules<Params, OfflineState, Request, Goal>> & {
    /** Promises the policy that the optimum can serve the input. Its `moves` may then be empty. */
    readonly promised?: boolean;
  };
  /** The sequences that the adversary may make. By default it may make any. */
  readonly input?: InputRules<Params, InputState, Request>;
  /** The sequences on which the predictions are right. */
  readonly rightPredictions?: InputRules<Params, PredictionState, Request>;
  /** A faster way to the offline optimum of a whole sequence. It is tested against the one that `moves` gives. */
  optimum?(sequence: readonly Request[], params: Params): number;
  /** Policies that come with the problem. Commands name them as `./problem.ts/name`. */
  policies?(problem: ProblemOf<Params, NoInfer<State>, Request, Goal>): readonly Policy[];
}

export interface ProblemHeading<Shape extends z.ZodRawShape, Requests, Interchangeable, Goal = 'cost'> {
  /** Letters, digits, `-` and `_`. */
  readonly name: string;
  readonly summary?: string;
  /** With `'gain'`, moves have gains in place of costs, and the ratio is OPT over ALG. */
  readonly objective?: Goal;
  /** As in `{ n: z.int().min(1) }`. Each is a number, a string or a boolean. */
  readonly params?: Shape;
  /** Names two parameters. The optimum plays with the value of the second, if it has one, in place of the first. */
  readonly resources?: Readonly<Record<'online' | 'offline', NoInfer<keyof Shape> & string>>;
  /** Small settings, which `worstcase list` shows. */
  readonly examples?: readonly NoInfer<z.input<z.ZodObject<Shape>>>[];
  /** Returns the condition that these parameters break, such as `k < n`. */
  requires?(params: z.output<z.ZodObject<Shape>>): string | undefined;
  /** How many requests there are, which then count from 0, or a list of names or other plain data. */
  requests(params: z.output<z.ZodObject<Shape>>): Requests;
  /** Declares that renaming the requests changes no cost. They then come as pages, which only `===` tells apart. */
  readonly interchangeable?: Interchangeable;
}
