import { deepStrictEqual } from 'node:assert';
import { hunt, ratio, verify } from '../../dist/src/index.js';

const TARGET = { gain: 1.6, shareOfCeiling: 0.85 };
const LARGE = { policy: 'paging/arc', params: { k: 7 } };
const WORK = {
  '`ratio paging/arc k=7 --unchecked`': (workers) => ratio({ ...LARGE, unchecked: true, workers }),
  '`ratio paging/arc k=7`': (workers) => ratio({ ...LARGE, workers }),
  'a hunt of ARC at k = 5': (workers) => hunt({ policy: 'paging/arc', params: { k: 5 }, evals: 400_000, workers }),
  '`verify`': (workers) => verify({ workers }),
};

async function timed(work, workers) {
  const began = performance.now();
  const lines = await work(workers);
  return { milliseconds: performance.now() - began, answers: lines.map(({ ratio, verdict }) => [ratio, verdict]) };
}

export default async () => {
  const rows = [];
  for (const [name, work] of Object.entries(WORK)) {
    const one = await timed(work, 1);
    const two = await timed(work, 2);
    deepStrictEqual(two.answers, one.answers);
    // What the machine gives to two runs that share nothing is about the most that two workers can gain.
    const pair = await Promise.all([timed(work, 1), timed(work, 1)]);
    const ceiling = (2 * one.milliseconds) / Math.max(...pair.map(({ milliseconds }) => milliseconds));
    const gain = one.milliseconds / two.milliseconds;
    rows.push({
      work: `Two workers on ${name}`,
      beside: 'one worker',
      figure: `${gain.toFixed(2)} times faster; two separate runs gain ${ceiling.toFixed(2)}`,
      target: `${TARGET.gain} times faster, or ${100 * TARGET.shareOfCeiling}% of that`,
      met: gain >= Math.min(TARGET.gain, TARGET.shareOfCeiling * ceiling),
    });
  }
  return rows;
};
