import { z } from 'zod';
import { deriveWorkFunction } from '../../kernel/derived-work-function.js';
import { InputError } from '../../kernel/errors.js';
import { checkParams, formatParams, type Params, paramsSchema } from '../../kernel/params.js';
import type { Policy } from '../../kernel/policy.js';
import type { Model, Problem } from '../../kernel/problem.js';
import { noSymmetry, permutations } from '../../kernel/symmetry.js';
import { ask, problemFault } from './ask.js';
import { customRules } from './custom-rules.js';
import { checkDefinition, type Definition } from './definition.js';
import { deriveSchedule } from './derived-schedule.js';
import { customOptimum } from './optimum.js';
import { customReferee } from './referee.js';
import { StateSpace } from './state-space.js';
import { vetRules } from './vet-rules.js';

/** A user's problem states none. Searches then allow for a policy that holds a few requests, and an optimum with one. */
const ASSUMED_CAPACITY = { online: 4, offline: 1 };

export function customProblem(given: unknown): Problem {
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

function customModel(space: StateSpace): Model {
  vetRules(space);
  const rules = customRules(space);
  const workFunction = deriveWorkFunction(rules);
  const size = space.requests.length;
  return {
    params: space.params,
    costScale: 1,
    capacity: ASSUMED_CAPACITY,
    symmetry: space.definition.interchangeable ? permutations(1, size) : noSymmetry(size),
    page: space.page,
    freeNames: false,
    requestNames: space.names,
    layout: { shape: space.definition.picture ? 'list' : 'note' },
    trace: { optimumParams: space.params },
    offline: rules,
    workFunction,
    validate(request) {
      if (request >= 0 && request < size) return;
      throw new InputError(`there is no request ${request}: those of ${space.definition.name} are 0 to ${size - 1}`);
    },
    optimum: customOptimum(space, workFunction),
    schedule: (sequence, budget) => deriveSchedule(rules, sequence, budget),
    referee: (policy, params) => customReferee(space, policy, params),
    player: () => ({ rules }),
  };
}
