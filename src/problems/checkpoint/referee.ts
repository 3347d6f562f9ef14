import { IllegalMove } from '../../kernel/errors.js';
import type { Params, Policy } from '../../kernel/model.js';
import { idOf, type Page, type PageSource } from '../../kernel/page.js';
import type { Action, Coin, Referee } from '../../kernel/referee.js';
import { normaliser, ownState, pickFrom, withOnlyMembers } from '../refereeing.js';
import type { CheckpointTraits, Servers } from './contract.js';
import { type CheckpointSide, moveThenServe, sorted } from './track.js';

const MEMBERS: (keyof Servers)[] = ['request', 'position', 'distance', 'advance', 'fork', 'restart', 'pick'];
const SERVERS_PROTOTYPE = withOnlyMembers({}, 'servers', MEMBERS);

interface State {
  readonly policy: unknown;
  /** Positions are kept as pages, so that renaming a snapshot rotates the circle. */
  servers: Page[];
}

export function checkpointReferee(
  side: CheckpointSide,
  page: PageSource,
  policy: Policy & CheckpointTraits,
  params: Params,
): Referee<State> {
  const { track, mayFork } = side;
  // States are stored up to rotation of the circle, which is sound only if the policy cannot read positions.
  const showsPositions = !track.circular || policy.absolute === true;
  // These four belong to the call of the policy that is in progress.
  let positions: number[] = [];
  let request = 0;
  let coin: Coin = () => 0;
  let cost = 0;
  let log: Action[] | undefined;

  const positionOf = (server: number): number => {
    if (Number.isInteger(server) && server >= 0 && server < positions.length) return positions[server];
    throw new IllegalMove(`named server ${String(server)}, but the servers are 0 to ${positions.length - 1}`);
  };
  const shown = (position: number): number => {
    if (showsPositions) return position;
    throw new IllegalMove('read a position on the circle. Use distances, or add "absolute: true" to its definition');
  };
  const put = (server: number, position: number): void => {
    positionOf(server);
    positions[server] = position;
  };

  const servers = Object.freeze<Servers & { __proto__: object }>({
    __proto__: SERVERS_PROTOTYPE,
    get request() {
      return shown(request);
    },
    position: (server) => shown(positionOf(server)),
    distance: (server) => track.distance(positionOf(server), request),
    advance(server, distance) {
      if (!Number.isSafeInteger(distance) || distance < 0) {
        throw new IllegalMove(`advanced a server by ${String(distance)}, which is not a whole number from 0`);
      }
      if (!track.circular && positionOf(server) + distance >= track.length) {
        throw new IllegalMove('advanced a server past the end of the line');
      }
      put(server, (positionOf(server) + (distance % track.length)) % track.length);
      cost += distance;
    },
    fork(server, onto) {
      if (!mayFork) throw new IllegalMove('forked a server, which the online side may do only with forks=both');
      put(server, positionOf(onto));
    },
    restart(server) {
      if (track.circular) throw new IllegalMove('restarted a server, which is not possible on the circle');
      put(server, 0);
    },
    pick: (from, weights) => pickFrom(from, coin, weights),
  });
  const behindRequest = (position: number): number => (request - position + track.length) % track.length;

  return {
    start: () => ({ policy: policy.init(params), servers: new Array<Page>(side.servers).fill(page(0)) }),
    arrive(state, arrived, givenCoin) {
      positions = state.servers.map(idOf);
      request = arrived;
      coin = givenCoin;
      cost = 0;
      if (!policy.numbered) positions.sort((left, right) => behindRequest(left) - behindRequest(right));
      const distances = positions.map((position) => track.distance(position, request));
      policy.serve(state.policy, distances, servers, params);

      const excursion = track.excursion(positions, request);
      if (excursion === Infinity) throw new IllegalMove('returned with no server at or behind the request');
      state.servers = (policy.numbered ? positions : track.inRoleOrder(sorted(positions))).map(page);
      log?.push(...moveThenServe(cost + 1 + excursion, excursion));
      return cost + 1 + excursion;
    },
    finish: () => 0,
    picture: (state) => ({ held: sorted(state.servers.map(idOf)) }),
    record(given) {
      log = given;
    },
    ownState,
    normalise: normaliser(policy),
  };
}
