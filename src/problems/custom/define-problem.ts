import { z } from 'zod';
import { checkParams, formatParams } from '../../common/params.js';
import { whileSettingUp } from '../../common/while-setting-up.js';
import { InputError } from '../../kernel/errors.js';
import { type Model, type Params, type Policy, type Problem, paramsSchema } from '../../kernel/model.js';
import type { Page } from '../../kernel/page.js';
import { deriveWorkFunction, type Rules } from '../../kernel/rules.js';
import { noSymmetry, permutations } from '../symmetries.js';
import { deriveCatchUp } from './catch-up.js';
import type { ProblemHeading, ProblemOf, ProblemRules } from './contract.js';
import { ask, checkDefinition, type Definition, problemFault } from './definition.js';
import { customOptimum, deriveSchedule } from './optimum.js';
import { customReferee } from './referee.js';
import type { StateNode, StateSpace } from './state-space.js';
import { vettedSpace } from './vet-rules.js';

export type { Board, LegalMove } from './contract.js';

/** A user's problem declares no capacity, so searches assume a policy that holds a few requests and an optimum with one. */
const ASSUMED_CAPACITY = { online: 4, offline: 1 };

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
      if (latest?.point !== point)
        latest = {
          point,
          model: whileSettingUp(`problem ${name}`, checked, () => customModel(definition, checked)),
        };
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
  const complaint =
    definition.requires &&
    whileSettingUp(`problem ${definition.name}`, params, () => ask(definition, 'requires', [params]));
  if (complaint === undefined) return params;
  throw new InputError(`${definition.name} needs ${complaint} (given ${formatParams(params)})`);
}

function customModel(definition: Definition, params: Params): Model {
  const { space, audit } = vettedSpace(definition, params);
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
    audits: [audit],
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

/** Both sides play by the same rules, and each of the user's moves is a whole response. */
function customRules(space: StateSpace): Rules<StateNode> {
  let catchUp: Rules<StateNode>['catchUp'] | undefined;
  return {
    start: space.start,
    arrive: (node, request) => space.moves(node, request),
    moves: () => [],
    ready: () => true,
    finish: (node) => space.finish(node),
    catchUp(from, to) {
      catchUp ??= deriveCatchUp(space);
      return catchUp(from, to);
    },
    key: (node) => node.key,
    mentions: (node) => space.mentions(node),
    rename: (node, renaming) => space.rename(node, renaming),
    picture: (node) => space.picture(node),
  };
}
