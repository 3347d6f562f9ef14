import { expect, test } from 'vitest';
import { PointsRun } from '../../src/ui/shell/points-run.js';

test('a line that comes after a point with no result is shown at its own point', () => {
  let send = (_event: object): void => undefined;
  const jobs = { run: (_job, _options, listener) => (send = listener) };
  const run = new PointsRun({ jobs, redraw: { soon() {} }, scratchPath: (name) => name } as never, 'ratio', {
    policy: 'lru',
  });
  send({ line: { points: [2, 3, 4].map((k) => ({ subject: { name: 'paging/lru', params: { k } } })) } });
  for (const k of [2, 4]) send({ line: { policy: 'paging/lru', params: { k }, ratio: String(k) } });
  expect(run.points.map(({ line }) => line?.ratio)).toEqual(['2', undefined, '4']);
});
