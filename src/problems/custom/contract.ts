import type { z } from 'zod';
import type { Policy, Problem } from '../../kernel/model.js';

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

/** The referee of a user's problem, as a policy uses it. */
export interface Board<State> {
  /** The state in which the request arrived. It is frozen. */
  readonly state: State;
  /** The legal moves, in the problem's order, with the cheapest one for each state that can follow. */
  readonly moves: readonly LegalMove<State>[];
  /** Makes the move that leads to this state. A policy that makes none stays where it is, which must be legal. */
  move(to: State): void;
  /** A uniform random choice, and the only randomness that a policy may use. */
  pick<Item>(from: readonly Item[]): Item;
}

export type ProblemOf<Params extends object, State, Request> = CustomProblem<Contract<Params, Request, Board<State>>>;

/** The part of a definition that describes states and requests. */
export interface ProblemRules<Params extends object, State, Request> {
  /** Where both sides begin. A state is plain data: numbers, booleans, strings, null, arrays and objects. */
  start(params: Params, requests: readonly Request[]): State;
  /** Every way to serve a request. There must be at least one. */
  moves(state: NoInfer<State>, request: Request, params: Params): readonly LegalMove<NoInfer<State>>[];
  /** What is still to pay if the sequence ends in this state. 0 by default. */
  finish?(state: NoInfer<State>, params: Params): number;
  /** A faster way to the offline optimum of a whole sequence. It is tested against the one that `moves` gives. */
  optimum?(sequence: readonly Request[], params: Params): number;
  /** How a state is shown: requests in a row, words, or both. By default it is written out. */
  picture?(state: NoInfer<State>, params: Params): { readonly held?: readonly Request[]; readonly note?: string };
  /** Policies that come with the problem. Commands name them as `./problem.ts/name`. */
  policies?(problem: ProblemOf<Params, NoInfer<State>, Request>): readonly Policy[];
}

export interface ProblemHeading<Shape extends z.ZodRawShape, Requests, Interchangeable> {
  /** Letters, digits, `-` and `_`. */
  readonly name: string;
  readonly summary?: string;
  /** As in `{ n: z.int().min(1) }`. Each is a number, a string or a boolean. */
  readonly params?: Shape;
  /** Returns the condition that these parameters break, such as `k < n`. */
  requires?(params: z.output<z.ZodObject<Shape>>): string | undefined;
  /** How many requests there are, which then count from 0, or their names. */
  requests(params: z.output<z.ZodObject<Shape>>): Requests;
  /** Declares that renaming the requests changes no cost. They then come as pages, which only `===` tells apart. */
  readonly interchangeable?: Interchangeable;
}
