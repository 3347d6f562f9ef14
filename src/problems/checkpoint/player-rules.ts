import type { Rules } from '../../kernel/rules.js';
import { renamed } from '../../kernel/symmetry.js';
import { lazyResponses } from './lazy-responses.js';
import { relocationCost } from './relocation-cost.js';
import { type CheckpointSide, type Placement, sorted } from './track.js';

/** The online side of the game, which sees a request and then moves. */
export function playerRules(side: CheckpointSide): Rules<Placement> {
  const { track } = side;
  return {
    start: new Array<number>(side.servers).fill(0),
    arrive: (servers, request) => lazyResponses(side, servers, request),
    moves: () => [],
    ready: () => true,
    finish: () => 0,
    catchUp: (from, to) => relocationCost(side, from, to),
    key: (servers) => servers.join(),
    mentions: (servers) => [...new Set(track.inRoleOrder(servers))],
    rename: (servers, renaming) => sorted(servers.map((server) => renamed(server, renaming))),
    picture: (servers) => ({ held: servers }),
  };
}
