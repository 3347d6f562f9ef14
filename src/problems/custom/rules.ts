import type { Rules } from '../../kernel/rules.js';
import { deriveCatchUp } from './catch-up.js';
import type { RequestList } from './request-list.js';
import type { StateNode, StateSpace } from './state-space.js';

/** Each of the user's moves is a whole response. A side that `mayGetStuck` allows only the requests that it can serve. */
export function rulesOf(space: StateSpace, mayGetStuck = false): Rules<StateNode> {
  return {
    start: space.start,
    arrive: (node, request) => space.moves(node, request),
    moves: () => [],
    ready: () => true,
    finish: (node) => space.finish(node),
    catchUp: () => Infinity,
    key: (node) => node.key,
    mentions: (node) => space.mentions(node),
    rename: (node, renaming) => space.rename(node, renaming),
    picture: (node) => space.picture(node),
    actions: (node, response) => (response ? space.actions(node, response.request, response.config) : []),
    allows: mayGetStuck ? (node, request) => space.moves(node, request).length > 0 : undefined,
  };
}

/** The same rules with a dominance rule, which is worked out when it is first needed. */
export function withDominance(rules: Rules, requests: RequestList): Rules {
  let catchUp: Rules['catchUp'] | undefined;
  return {
    ...rules,
    catchUp(from, to) {
      catchUp ??= deriveCatchUp(rules, requests);
      return catchUp(from, to);
    },
  };
}
