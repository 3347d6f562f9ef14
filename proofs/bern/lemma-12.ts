import { defineClaim } from 'worstcase';
import { agree, LENGTH } from '../support/sequences.js';
import { bern, onCircleWithForks } from './support/source.js';

type Costs = Map<string, number>;

/** The closest server ends on its way to the request. Each other one stays, or is forked onto that way. */
function serveLazily(before: Costs, request: number, m: number): Costs {
  const after: Costs = new Map();
  for (const [placement, cost] of before) {
    const behind = (server: number): number => (request - server + m) % m;
    const servers = placement.split(',').map(Number);
    const [closest, ...others] = servers.sort((left, right) => behind(left) - behind(right));
    const way = Array.from({ length: behind(closest) + 1 }, (_, step) => (closest + step) % m);
    let endings = way.map((position) => [position]);
    for (const server of others) endings = endings.flatMap((ending) => [server, ...way].map((end) => [...ending, end]));
    for (const ending of endings) {
      const key = ending.sort().join();
      after.set(key, Math.min(after.get(key) ?? Infinity, cost + 1 + behind(closest)));
    }
  }
  return after;
}

export default defineClaim({
  statement:
    'An optimal schedule need only move the closest server toward each request, and fork others onto the stretch that is crossed.',
  source: bern('Lemma 12'),
  kind: 'property',
  problem: 'checkpoint',
  requires: onCircleWithForks,
  params: LENGTH,
  sequences: { distinct: 'm', length: 'length' },
  holds(sequence, lab) {
    const { s, m } = lab.params;
    let costs: Costs = new Map([[new Array(s).fill(0).join(), 0]]);
    for (const request of sequence) costs = serveLazily(costs, request, m);
    return agree(Math.min(...costs.values()), lab.searchedOptimum(sequence));
  },
  grid: ['k=2 m=4 length=4', 'k=3 m=4 length=3'],
  deep: ['k=2 m=5 length=6', 'k=3 m=5 length=5', 'k=2 m=10 length=20'],
});
