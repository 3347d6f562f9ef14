import { LRUCache } from 'lru-cache';
import { ResourceBudget } from '../../dist/src/common/resource-budget.js';
import { onlineCost } from '../../dist/src/kernel/replay/online-cost.js';
import { findPolicy } from '../../dist/src/registry/policies.js';
import { zipfRequests } from './zipf.mjs';

const K = 100_000;
const ROUNDS = 5;

function peerMisses(sequence) {
  const cache = new LRUCache({ max: K });
  let misses = 0;
  for (let time = 0; time < sequence.length; time++) {
    if (cache.get(sequence[time])) continue;
    cache.set(sequence[time], true);
    misses++;
  }
  return misses;
}

function timed(countMisses) {
  const before = process.cpuUsage();
  const misses = countMisses();
  const { user, system } = process.cpuUsage(before);
  return { misses, time: user + system };
}

function fastest(runs) {
  return runs.toSorted((left, right) => left.time - right.time)[0];
}

export default async () => {
  const sequence = zipfRequests();
  const lru = await findPolicy('paging/lru');
  // The sides take turns, so that a change in the machine's load falls on both.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: timed(() => onlineCost(lru.subject({ k: K }), sequence, new ResourceBudget()).valueOf()),
    peer: timed(() => peerMisses(sequence)),
  }));
  const ours = fastest(rounds.map((round) => round.ours));
  const peer = fastest(rounds.map((round) => round.peer));
  if (ours.misses !== peer.misses) throw new Error(`LRU missed ${ours.misses} times, and lru-cache ${peer.misses}`);
  return [
    {
      work: 'LRU on 10 million Zipf requests over a million keys, k = 100,000, referee included',
      beside: "npm's lru-cache on the same keys",
      figure: `${(peer.time / ours.time).toFixed(2)} times as fast`,
      target: 'no slower',
      met: ours.time <= peer.time,
    },
  ];
};
