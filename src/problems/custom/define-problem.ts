import { z } from 'zod';
import { checkParams, formatParams } from '../../common/params.js';
import { InputError } from '../../kernel/errors.js';
import { type Model, type Params, type Policy, type Problem, paramsSchema } from '../../kernel/model.js';
import type { Page } from '../../kernel/page.js';
import type { ProblemHeading, ProblemOf, ProblemRules } from './contract.js';
import { customModel } from './custom-model.js';
import { ask, checkDefinition, type Definition, problemFault } from './definition.js';
import { StateSpace } from './state-space.js';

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
  given: ProblemHeading<Shape, Requests, Interchangeable> &
    ProblemRules<z.output<z.ZodObject<Shape>>, State, NoInfer<RequestOf<Requests, Interchangeable>>>,
): ProblemOf<z.output<z.ZodObject<Shape>>, State, RequestOf<Requests, Interchangeable>> {
  const definition = checkDefinition(given);
  const { name, summary = '', params: shape = {} } = definition;
  const policies: Policy[] = [];
  // A model remembers the moves that it has asked for, and several policies often run at one point.
  let latest: { readonly point: string; readonly model: Model } | undefined;
  const problem: Problem = {
    name,
    summary,
    params: z.object(shape),
    policies,
    model(params) {
      const checked = checkedParams(definition, params);
      const point = JSON.stringify(checked);
      if (latest?.point !== point) latest = { point, model: customModel(new StateSpace(definition, checked)) };
      return latest.model;
    },
  };

  if (definition.policies) policies.push(...(ask(definition, 'policies', [problem]) as unknown as Policy[]));
  const twice = policies.find((policy, index) => policies.findIndex((other) => other.name === policy.name) < index);
  if (twice !== undefined) throw problemFault(definition, `two of its policies are named ${twice.name}`);
  return problem;
}

function checkedParams(definition: Definition, given: Params): Params {
  const params = Object.freeze(checkParams(definition.params ?? {}, given));
  const issue = paramsSchema.safeParse(params).error?.issues[0];
  if (issue !== undefined) {
    throw problemFault(definition, `parameter ${String(issue.path[0])} must stay a number, a string or a boolean`);
  }
  const complaint = definition.requires && ask(definition, 'requires', [params]);
  if (complaint === undefined) return params;
  throw new InputError(`${definition.name} needs ${complaint} (given ${formatParams(params)})`);
}
