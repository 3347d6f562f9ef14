import type { z } from 'zod';
import type { Objective } from '../../kernel/objective.js';
import type { Page } from '../../kernel/page.js';
import type { ProblemHeading, ProblemOf, ProblemRules } from './contract.js';
import { checkDefinition } from './definition.js';
import { problemOf } from './problem.js';

export type { Board, LegalMove } from './contract.js';

type RequestOf<Requests, Interchangeable> = Interchangeable extends true
  ? Page
  : Requests extends readonly (infer Request)[]
    ? Request
    : number;

/**
 * Defines an online problem by its states, requests and legal moves. Export the result as the default of a file.
 *
 * A state is plain data: finite numbers, booleans, strings, `null`, arrays and objects. Equal data is one state, so
 * sort an array whose order means nothing. States are frozen, so build new ones. Each function may depend on its
 * arguments alone.
 */
export function defineProblem<
  State,
  const Requests extends number | readonly unknown[],
  Shape extends z.ZodRawShape = Record<never, never>,
  Interchangeable extends boolean = false,
  Goal extends Objective = 'cost',
  OfflineState = State,
  InputState = unknown,
  PredictionState = unknown,
>(
  given: ProblemHeading<Shape, Requests, Interchangeable, Goal> &
    ProblemRules<
      z.output<z.ZodObject<Shape>>,
      State,
      NoInfer<RequestOf<Requests, Interchangeable>>,
      NoInfer<Goal>,
      OfflineState,
      InputState,
      PredictionState
    >,
): ProblemOf<z.output<z.ZodObject<Shape>>, State, RequestOf<Requests, Interchangeable>, Goal> {
  return problemOf(checkDefinition(given));
}
