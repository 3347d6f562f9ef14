import { deepStrictEqual } from 'node:assert';
import { hunt, verify } from '../../dist/src/index.js';

const TARGET = 1.7;
const WORK = {
  'a hunt of ARC at k = 8': (workers) => hunt({ policy: 'paging/arc', params: { k: 8 }, evals: 60_000, workers }),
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
    const gain = one.milliseconds / two.milliseconds;
    rows.push({
      work: `Two workers on ${name}`,
      beside: 'one worker',
      figure: `${gain.toFixed(2)} times faster`,
      target: `${TARGET} times faster`,
      met: gain >= TARGET,
    });
  }
  return rows;
};
