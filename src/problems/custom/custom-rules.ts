import type { Rules } from '../../kernel/rules.js';
import { deriveCatchUp } from './catch-up.js';
import type { StateNode, StateSpace } from './state-space.js';

/** Both sides play by the same rules, and each of the user's moves is a whole response. */
export function customRules(space: StateSpace): Rules<StateNode> {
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
