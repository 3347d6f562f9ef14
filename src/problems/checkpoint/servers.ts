import { IllegalMove } from '../../kernel/errors.js';
import type { Coin } from '../../kernel/referee.js';
import { pickFrom } from '../pick-from.js';
import type { Servers } from './contract.js';
import type { CheckpointSide } from './track.js';

/** What the referee sets before it calls a policy, and reads afterwards. The policy cannot reach it. */
export interface Turn {
  positions: number[];
  request: number;
  coin: Coin;
  cost: number;
}

/** `showsPositions` is false where the circle is turned, since a policy could then tell the copies apart. */
export function refereedServers({ track, mayFork }: CheckpointSide, turn: Turn, showsPositions: boolean): Servers {
  const positionOf = (server: number): number => {
    if (Number.isInteger(server) && server >= 0 && server < turn.positions.length) return turn.positions[server];
    throw new IllegalMove(`named server ${String(server)}, but the servers are 0 to ${turn.positions.length - 1}`);
  };
  const shown = (position: number): number => {
    if (showsPositions) return position;
    throw new IllegalMove('read a position on the circle. Use distances, or add "absolute: true" to its definition');
  };
  const put = (server: number, position: number): void => {
    positionOf(server);
    turn.positions[server] = position;
  };

  return Object.freeze<Servers>({
    get request() {
      return shown(turn.request);
    },
    position: (server) => shown(positionOf(server)),
    distance: (server) => track.distance(positionOf(server), turn.request),
    advance(server, distance) {
      if (!Number.isSafeInteger(distance) || distance < 0) {
        throw new IllegalMove(`advanced a server by ${String(distance)}, which is not a whole number from 0`);
      }
      if (!track.circular && positionOf(server) + distance >= track.length) {
        throw new IllegalMove('advanced a server past the end of the line');
      }
      put(server, (positionOf(server) + (distance % track.length)) % track.length);
      turn.cost += distance;
    },
    fork(server, onto) {
      if (!mayFork) throw new IllegalMove('forked a server, which the online side may do only with forks=both');
      put(server, positionOf(onto));
    },
    restart(server) {
      if (track.circular) throw new IllegalMove('restarted a server, which is not possible on the circle');
      put(server, 0);
    },
    pick: (from) => pickFrom(from, turn.coin),
  });
}
