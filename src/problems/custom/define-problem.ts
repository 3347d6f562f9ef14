import type { z } from 'zod';
import type { Page } from '../../kernel/page.js';
import type { ProblemHeading, ProblemOf, ProblemRules } from './contract.js';
import { customProblem } from './custom-problem.js';

export type { Board, LegalMove } from './contract.js';

type RequestOf<Requests, Interchangeable> = Interchangeable extends true
  ? Page
  : Requests extends readonly (infer Name)[]
    ? Name
    : number;

/** Defines an online problem by its states, requests and legal moves. Export the result as the default of a file. */
export function defineProblem<
  State,
  const Requests extends number | readonly string[],
  Shape extends z.ZodRawShape = Record<never, never>,
  Interchangeable extends boolean = false,
>(
  definition: ProblemHeading<Shape, Requests, Interchangeable> &
    ProblemRules<z.output<z.ZodObject<Shape>>, State, NoInfer<RequestOf<Requests, Interchangeable>>>,
): ProblemOf<z.output<z.ZodObject<Shape>>, State, RequestOf<Requests, Interchangeable>> {
  return customProblem(definition);
}
