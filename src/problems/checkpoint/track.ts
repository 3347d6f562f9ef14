import type { Action } from '../../kernel/referee.js';
import type { Topology } from './contract.js';
import { leastRotation } from './least-rotation.js';

/** The positions of one side's servers, ascending. */
export type Placement = readonly number[];

export function sorted(positions: readonly number[]): number[] {
  return positions.toSorted((left, right) => left - right);
}

/** The placement after one of the servers at `from` has gone to `to`. */
export function relocated(servers: Placement, from: number, to: number): Placement {
  return sorted(servers.with(servers.indexOf(from), to));
}

/** The parts of a step in which the servers move and then the request is served. */
export function moveThenServe(cost: number, excursion: number): Action[] {
  return [
    { kind: 'move', cost: cost - excursion - 1 },
    { kind: 'excursion', cost: excursion },
    { kind: 'request', cost: 1 },
  ];
}

/** The positions 0 to `length` - 1, and what it costs to go from one to another. */
export class Track {
  readonly circular: boolean;

  constructor(
    readonly length: number,
    readonly topology: Topology,
  ) {
    this.circular = topology === 'circle';
  }

  /** Going forward only. `Infinity` if that never gets there. */
  distance(from: number, to: number): number {
    if (from <= to) return to - from;
    return this.circular ? to - from + this.length : Infinity;
  }

  /** The cost of getting to a position by way of a restart. */
  byRestart(to: number): number {
    return this.circular ? Infinity : to;
  }

  /** The cost of taking one server from here to there, with a restart if need be. */
  travel(from: number, to: number): number {
    return Math.min(this.distance(from, to), this.byRestart(to));
  }

  /** The distance to a request from the server that is fixed at 0, where there is one. */
  fromAnchor(request: number): number {
    return this.topology === 'anchored' ? request : Infinity;
  }

  /** The distance to a request from the closest server at or behind it. */
  excursion(servers: readonly number[], request: number): number {
    let closest = this.fromAnchor(request);
    for (const server of servers) closest = Math.min(closest, this.distance(server, request));
    return closest;
  }

  /** The servers in circular order, from one chosen by their spacing alone, so that a rotation keeps the order. */
  inRoleOrder(servers: Placement): Placement {
    if (!this.circular || servers.length === 1) return servers;
    const gaps = servers.map((server, index) => (servers[index + 1] ?? servers[0] + this.length) - server);
    const first = leastRotation(gaps);
    return [...servers.slice(first), ...servers.slice(0, first)];
  }
}

/** The track and the servers of the online or the offline side. */
export interface CheckpointSide {
  readonly track: Track;
  readonly servers: number;
  readonly mayFork: boolean;
}
