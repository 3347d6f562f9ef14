import { expect, test } from 'vitest';
import { worstcase } from '../../support/cli.js';

test.each([
  ['docs/examples/second-first.ts r=2..3', ['2', '2']],
  ['docs/examples/evict-cheapest.ts k=2 kinds=1:1,1:5', ['inf']],
  ['generalized/landlord k=2 kinds=1:1,1:5', ['2']],
])('ratio %s is as the docs say', async (args, ratios) => {
  const { lines } = await worstcase(['ratio', ...args.split(' '), '--json']);
  expect(lines.map((line) => line.ratio)).toEqual(ratios);
});
