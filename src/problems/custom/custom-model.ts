import { InputError } from '../../kernel/errors.js';
import type { Model } from '../../kernel/model.js';
import type { Rules } from '../../kernel/rules.js';
import { deriveWorkFunction } from '../../kernel/rules.js';
import { noSymmetry, permutations } from '../symmetries.js';
import { deriveCatchUp } from './catch-up.js';
import { deriveSchedule } from './derived-schedule.js';
import { customOptimum } from './optimum.js';
import { customReferee } from './referee.js';
import type { StateNode, StateSpace } from './state-space.js';
import { vetRules } from './vet-rules.js';

/** A user's problem declares no capacity, so searches assume a policy that holds a few requests and an optimum with one. */
const ASSUMED_CAPACITY = { online: 4, offline: 1 };

export function customModel(space: StateSpace): Model {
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
