import { seededCoin } from '../../../src/common/seeded-coin.js';
import type { Topology } from '../../../src/problems/checkpoint/contract.js';
import { checkpoint } from '../../../src/problems/checkpoint/index.js';
import { Track } from '../../../src/problems/checkpoint/track.js';

export const TOPOLOGIES: Topology[] = ['circle', 'line', 'anchored'];

/** Every kind of side, each with the largest track that brute force handles quickly. */
export const kinds = TOPOLOGIES.flatMap((topology) =>
  [
    { servers: 1, m: 12, mayFork: true },
    { servers: 2, m: 7, mayFork: true },
    { servers: 2, m: 7, mayFork: false },
    { servers: 3, m: 5, mayFork: true },
    { servers: 3, m: 5, mayFork: false },
  ].map((kind) => ({ ...kind, topology })),
);

export type Kind = (typeof kinds)[number];

export function modelOf({ servers, m, topology, mayFork }: Kind) {
  return checkpoint.model({ k: servers, m, topology, forks: mayFork ? 'both' : 'none' });
}

export function sideOf({ servers, m, topology, mayFork }: Kind) {
  return { track: new Track(m, topology), servers, mayFork };
}

/** `count` seeded sequences whose lengths go round from 0 to `longest`. Every other one keeps to a few positions. */
export function sequences(m: number, count: number, longest: number) {
  const coin = seededCoin(m);
  return Array.from({ length: count }, (_, index) => {
    const spots = Array.from({ length: index % 2 === 0 ? 4 * m : 3 }, () => coin(m));
    return Array.from({ length: index % (longest + 1) }, () => spots[coin(spots.length)]);
  });
}
