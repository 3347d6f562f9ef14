// Bern et al., Theorem 7: the optimum for one server takes O(n log p) time for n requests at p locations.

import { ResourceBudget } from '../../dist/src/common/resource-budget.js';
import { seededCoin } from '../../dist/src/common/seeded-coin.js';
import { checkpointOptimum } from '../../dist/src/problems/checkpoint/optimum/index.js';
import { manyServerOptimum } from '../../dist/src/problems/checkpoint/optimum/many-servers.js';
import { Track } from '../../dist/src/problems/checkpoint/track.js';

const POSITIONS = 1_000_000;
const side = { track: new Track(POSITIONS, 'circle'), servers: 1, mayFork: true };
const segmentTree = (sequence) => checkpointOptimum(side, sequence, new ResourceBudget());
const plainRecurrence = (sequence) => manyServerOptimum(side, sequence, Infinity, new ResourceBudget());

function requests(length, locations) {
  const coin = seededCoin(1);
  return Int32Array.from({ length }, () => coin(locations) * Math.floor(POSITIONS / locations));
}

/** The least CPU time of three runs. */
function cpuTime(solve, sequence) {
  const times = Array.from({ length: 3 }, () => {
    const before = process.cpuUsage();
    solve(sequence);
    const { user, system } = process.cpuUsage(before);
    return user + system;
  });
  return Math.min(...times);
}

function atMost(work, beside, ratio, most) {
  return { work, beside, figure: `${ratio.toFixed(1)} times as long`, target: `at most ${most}`, met: ratio <= most };
}

export default async function segmentTreeGrowth() {
  const [short, long, wide] = [requests(100_000, 1000), requests(1_000_000, 1000), requests(1_000_000, POSITIONS)];
  const [shortTime, longTime, wideTime] = [short, long, wide].map((sequence) => cpuTime(segmentTree, sequence));
  const sample = requests(10_000, 10_000);
  const gain = cpuTime(plainRecurrence, sample) / cpuTime(segmentTree, sample);
  const work = 'one-server checkpoint optimum';
  return [
    atMost(`${work}, 1,000,000 requests at 1,000 locations`, '100,000 requests', longTime / shortTime, 15),
    atMost(`${work}, 1,000,000 requests among 1,000,000 positions`, '1,000 locations', wideTime / longTime, 8),
    {
      work: `${work}, 10,000 requests among 10,000 positions`,
      beside: 'the plain recurrence',
      figure: `${gain.toFixed(0)} times as fast`,
      target: 'at least 20',
      met: gain >= 20,
    },
  ];
}
