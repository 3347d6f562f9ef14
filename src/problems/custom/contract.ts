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

/**
 * The referee of a problem made with `defineProblem`, which includes the classic problems. `serve` gets the request as
 * the problem's `moves` does.
 */
export interface Board<State, Goal extends Objective = 'cost'> {
  /** The state in which the request arrived. It is frozen. */
  readonly state: State;
  /**
   * The legal moves as `{ to, cost }` or `{ to, gain }`, in the problem's order, with the best one for each state that
   * can follow.
   */
  readonly moves: readonly MoveOf<State, Goal>[];
  /**
   * Makes the move to this state, at most once for a request. A policy that makes none stays where it is, which must be
   * legal.
   */
  move(to: State): void;
  /** A random choice, as with `Cache.pick`. */
  pick<Item>(from: readonly Item[], weights?: readonly Weight[]): Item;
}

export type ProblemOf<Params extends object, State, Request, Goal extends Objective = 'cost'> = CustomProblem<
  Contract<Params, Request, Board<State, Goal>>
>;

/** How one side plays. */
interface SideRules<Params, State, Request, Goal> {
  /** The state in which both sides begin. */
  start(params: Params, requests: readonly Request[]): State;
  /**
   * Every way to serve a request, as a list of `{ to, cost }` with at least one entry. A cost is a whole number from 0.
   * To use fractions, multiply every cost by their denominator, which changes no ratio.
   */
  moves(state: NoInfer<State>, request: Request, params: Params): readonly MoveOf<NoInfer<State>, Goal>[];
  /** What is still to pay, or to gain, if the sequence ends in this state. 0 by default. */
  finish?(state: NoInfer<State>, params: Params): number;
  /**
   * How a state is shown, as `{ held, note }`: requests in a row, words, or both. An adaptive adversary sees this too.
   * By default the state is written out.
   */
  picture?(state: NoInfer<State>, params: Params): { readonly held?: readonly Request[]; readonly note?: string };
  /**
   * A move in words, such as `The skis are bought`, for the sentence under a step of a replay. By default the sentence
   * names the two states.
   */
  explain?(state: NoInfer<State>, request: Request, to: NoInfer<State>, params: Params): string;
}

/**
 * `input` and `rightPredictions` are automata that read the requests. A request after which no sequence could end
 * counts as refused.
 */
interface AutomatonRules<Params, State, Request> {
  /** Whether it applies at these parameters. By default it always does. */
  when?(params: Params): boolean;
  /** Its first state, which is plain data. */
  start(params: Params, requests: readonly Request[]): State;
  /** The state after a request, or `undefined` to refuse that request. */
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
  /** A `start`, `moves`, `finish`, `picture` or `explain` that replaces the problem's own for the optimum. */
  readonly offline?: Partial<SideRules<Params, OfflineState, Request, Goal>> & {
    /** With `true`, the optimum's `moves` may be empty, and the adversary may send only what the optimum can serve. */
    readonly promised?: boolean;
  };
  /** An automaton that accepts the sequences which the adversary may make. By default it may make any. */
  readonly input?: AutomatonRules<Params, InputState, Request>;
  /**
   * An automaton that accepts the sequences on which the predictions are right. The problem then gets the parameter
   * `predictions`.
   */
  readonly rightPredictions?: AutomatonRules<Params, PredictionState, Request>;
  /**
   * A faster way to the least total cost of a whole sequence, with `finish` included. It is tested against the optimum
   * that `moves` gives.
   */
  optimum?(sequence: readonly Request[], params: Params): number;
  /** Policies that come with the problem. Commands name them as `./problem.ts/name`. */
  policies?(problem: ProblemOf<Params, NoInfer<State>, Request, Goal>): readonly Policy[];
}

export interface ProblemHeading<Shape extends z.ZodRawShape, Requests, Interchangeable, Goal = 'cost'> {
  /** Letters, digits, `-` and `_`. It may not be `paging`, `reordering`, `generalized` or `checkpoint`. */
  readonly name: string;
  /** One line about the problem. */
  readonly summary?: string;
  /** With `'gain'`, each move is `{ to, gain }`, `finish` is a last gain, and the ratio is OPT over ALG. */
  readonly objective?: Goal;
  /**
   * zod schemas by name, as in `{ n: z.int().min(1) }`, each for a number, a string or a boolean. `.default()` and
   * `.describe()` are used.
   */
  readonly params?: Shape;
  /**
   * For resource augmentation, as in `{ online: 'k', offline: 's' }`. The optimum plays with the value of the second
   * parameter, if it has one, in place of the first.
   */
  readonly resources?: Readonly<Record<'online' | 'offline', NoInfer<keyof Shape> & string>>;
  /** A list of small parameters to start from. */
  readonly examples?: readonly NoInfer<z.input<z.ZodObject<Shape>>>[];
  /** Returns the condition that these parameters break, such as `k < n`, or `undefined`. */
  requires?(params: z.output<z.ZodObject<Shape>>): string | undefined;
  /** A count, for the requests 0, 1, 2 and so on, or a list of names or other plain data. There may be up to 10,000. */
  requests(params: z.output<z.ZodObject<Shape>>): Requests;
  /**
   * Declares that renaming the requests changes no cost, so that states which differ only by names count as one. The
   * requests then come as pages, which only `===` tells apart.
   */
  readonly interchangeable?: Interchangeable;
}
