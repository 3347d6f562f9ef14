import { IllegalMove } from '../../kernel/errors.js';
import { idOf, type Page, type PageSource } from '../../kernel/page.js';
import type { Params } from '../../kernel/params.js';
import type { Policy } from '../../kernel/policy.js';
import type { Referee } from '../../kernel/referee.js';
import type { CheckpointTraits } from './contract.js';
import { refereedServers, type Turn } from './servers.js';
import { type CheckpointSide, sorted } from './track.js';

interface State {
  readonly policy: unknown;
  /** Positions are kept as pages, so that renaming a snapshot turns the circle. */
  servers: Page[];
}

export function checkpointReferee(
  side: CheckpointSide,
  page: PageSource,
  policy: Policy & CheckpointTraits,
  params: Params,
): Referee<State> {
  const { track } = side;
  const turn: Turn = { positions: [], request: 0, coin: () => 0, cost: 0 };
  const servers = refereedServers(side, turn, !track.circular || policy.absolute === true);
  const behindRequest = (position: number): number => (turn.request - position + track.length) % track.length;

  return {
    start: () => ({ policy: policy.init(params), servers: new Array<Page>(side.servers).fill(page(0)) }),
    arrive(state, request, coin) {
      const positions = state.servers.map(idOf);
      turn.positions = positions;
      turn.request = request;
      turn.coin = coin;
      turn.cost = 0;
      if (!policy.numbered) positions.sort((left, right) => behindRequest(left) - behindRequest(right));
      const distances = positions.map((position) => track.distance(position, request));
      policy.serve(state.policy, distances, servers, params);

      const excursion = track.excursion(positions, request);
      if (excursion === Infinity) throw new IllegalMove('returned with no server at or behind the request');
      state.servers = (policy.numbered ? positions : track.inRoleOrder(sorted(positions))).map(page);
      return turn.cost + 1 + excursion;
    },
    finish: () => 0,
    picture: (state) => ({ held: sorted(state.servers.map(idOf)) }),
    normalise: policy.normalise && ((state) => policy.normalise?.(state.policy, [])),
  };
}
