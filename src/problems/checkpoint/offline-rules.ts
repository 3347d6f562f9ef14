import type { Move, Rules } from '../../kernel/rules.js';
import { playerRules } from './player-rules.js';
import { type CheckpointSide, type Placement, relocated } from './track.js';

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
