// The exact optimum with a window or with sizes takes time linear in the length, and beats the plain program.

import { ResourceBudget } from '../../dist/src/common/resource-budget.js';
import { seededCoin } from '../../dist/src/common/seeded-coin.js';
import { deriveSchedule } from '../../dist/src/problems/custom/optimum.js';
import { generalized } from '../../dist/src/problems/generalized/index.js';
import { reordering } from '../../dist/src/problems/reordering/index.js';

const PAPER = {
  k: 30,
  sizes: '1,2,3,4,5,6,7,8,9,10,10,9,8,7,6,5,4,3,2,1',
  costs: '2,2,5,5,5,10,10,10,10,10,3,3,3,4,4,4,5,5,5,5',
};
const CASES = [
  { name: 'reordering k=1 r=8 on 8 pages', model: reordering.model({ k: 1, r: 8 }), pages: 8, length: 100_000 },
  { name: 'reordering k=4 r=4 on 8 pages', model: reordering.model({ k: 4, r: 4 }), pages: 8, length: 10_000 },
  { name: "Hosseini-Khayat and Cox's 20 items at k=30", model: generalized.model(PAPER), pages: 20, length: 2000 },
];

function cpuTime(solve, length, pages) {
  const coin = seededCoin(1);
  const sequence = Array.from({ length }, () => coin(pages));
  const before = process.cpuUsage();
  solve(sequence);
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

export default async function cacheOptimum() {
  return CASES.flatMap(({ name, model, pages, length }) => {
    const packed = (sequence) => model.schedule(sequence, new ResourceBudget());
    const plain = (sequence) => deriveSchedule(model.offline, sequence, new ResourceBudget());
    const growth = cpuTime(packed, length, pages) / cpuTime(packed, length / 10, pages);
    const gain = cpuTime(plain, length / 40, pages) / cpuTime(packed, length / 40, pages);
    return [
      {
        work: `optimal schedule, ${name}, ${length.toLocaleString('en')} requests`,
        beside: 'a tenth as many',
        figure: `${growth.toFixed(1)} times as long`,
        target: 'at most 20',
        met: growth <= 20,
      },
      {
        work: `optimal schedule, ${name}, ${(length / 40).toLocaleString('en')} requests`,
        beside: 'the plain program over the same rules',
        figure: `${gain.toFixed(0)} times as fast`,
        target: 'at least 5',
        met: gain >= 5,
      },
    ];
  });
}
