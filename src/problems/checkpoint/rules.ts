import type { Move, Rules } from '../../kernel/rules.js';
import { renamed } from '../../kernel/symmetry.js';
import { relocationCost } from './relocation-cost.js';
import { type CheckpointSide, moveThenServe, type Placement, relocated, sorted } from './track.js';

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
    actions: (_servers, response) =>
      response ? moveThenServe(response.cost, track.excursion(response.config, response.request)) : [],
  };
}

/**
 * The responses to a request that put off every move that can wait (Bern et al., Lemma 12): servers
 * are left only on the stretch that is crossed anyway to reach the request. All cost the same.
 */
function lazyResponses(side: CheckpointSide, servers: Placement, request: number): Move<Placement>[] {
  const { track } = side;
  const distance = Math.min(track.excursion(servers, request), track.byRestart(request));
  const origin = request - distance + track.length;
  const crossed = Array.from({ length: distance + 1 }, (_, step) => (origin + step) % track.length);
  const placements = side.mayFork ? withForks(servers, crossed) : withoutForks(servers, crossed);
  return placements
    .filter((placement) => track.excursion(placement, request) <= distance)
    .map((config) => ({ config, cost: 1 + distance }));
}

/** Two servers in one place are no better than one, so they spread out as far as they can. */
function withForks(servers: Placement, crossed: readonly number[]): Placement[] {
  const free = sorted([...new Set([...servers, ...crossed])]);
  if (free.length >= servers.length) return subsets(free, servers.length);
  const spares = new Array<number>(servers.length - free.length).fill(crossed[crossed.length - 1]);
  return [sorted([...free, ...spares])];
}

/** The closest server moves. If none is behind the request, any one may restart. */
function withoutForks(servers: Placement, crossed: readonly number[]): Placement[] {
  const moved = (from: number): Placement[] => crossed.map((to) => relocated(servers, from, to));
  if (servers.includes(crossed[0])) return moved(crossed[0]);
  return [servers, ...[...new Set(servers)].flatMap(moved)];
}

function subsets(items: readonly number[], size: number): number[][] {
  if (size === 0) return [[]];
  const firsts = items.slice(0, items.length - size + 1);
  return firsts.flatMap((first, index) => subsets(items.slice(index + 1), size - 1).map((rest) => [first, ...rest]));
}

export interface OfflineConfig {
  readonly servers: Placement;
  /** Whether no request has come yet. */
  readonly opening: boolean;
}

export function placed(servers: Placement, cost: number): Move<OfflineConfig> {
  return { config: { servers, opening: false }, cost };
}

/**
 * The side that knows the future makes its moves for a request just after the one before. So an
 * arrival is a single edge and each move a single step, which keeps the solvers' graphs sparse.
 * No request comes before the first, so for that one `arrive` lists whole responses.
 */
export function offlineRules(side: CheckpointSide): Rules<OfflineConfig> {
  const player = playerRules(side);
  return {
    start: { servers: player.start, opening: true },
    arrive({ servers, opening }, request) {
      const distance = side.track.excursion(servers, request);
      if (opening) return player.arrive(servers, request).map(({ config, cost }) => placed(config, cost));
      if (distance < Infinity) return [placed(servers, 1 + distance)];
      return [...new Set(servers)].map((server) => placed(relocated(servers, server, 0), 1 + request));
    },
    moves: ({ servers, opening }) => (opening ? [] : smallMoves(side, servers)),
    ready: () => true,
    finish: () => 0,
    // The next request is served before any move, so being able to move somewhere is not as good as being there.
    catchUp: () => Infinity,
    key: ({ servers, opening }) => `${opening ? 'start ' : ''}${player.key(servers)}`,
    mentions: ({ servers }) => player.mentions(servers),
    rename: ({ servers, opening }, renaming) => ({ servers: player.rename(servers, renaming), opening }),
    picture: ({ servers }) => player.picture(servers),
    actions({ servers }, response) {
      if (response === undefined) return [];
      const { request, config, cost } = response;
      const excursion = side.track.excursion(config.servers, request);
      if (cost === relocationCost(side, servers, config.servers) + excursion + 1) {
        return moveThenServe(cost, excursion);
      }
      // No server is behind the request only where one restarts.
      const first = side.track.excursion(servers, request);
      const [move, ...serving] = moveThenServe(cost, first === Infinity ? request : first);
      return [...serving, move];
    },
  };
}

function smallMoves({ track, mayFork }: CheckpointSide, servers: Placement): Move<OfflineConfig>[] {
  const occupied = [...new Set(servers)];
  const freeTargets = new Set([...(mayFork ? occupied : []), ...(track.circular ? [] : [0])]);
  const moves: Move<OfflineConfig>[] = [];
  for (const from of occupied) {
    const ahead = (from + 1) % track.length;
    if (track.distance(from, ahead) === 1) moves.push(placed(relocated(servers, from, ahead), 1));
    for (const to of freeTargets) {
      if (to !== from) moves.push(placed(relocated(servers, from, to), 0));
    }
  }
  return moves;
}
