import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onlineCost } from '../../../src/kernel/replay/online-cost.js';
import { root } from '../../support/cli.js';
import { subjectOf, unlimited } from '../../support/subjects.js';

const example = join(root, 'docs/examples/checkpoint/rearguard.ts');

test('rearguard pays what its rule says', async () => {
  expect(onlineCost(await subjectOf(example, { k: 2, m: 16 }), [8, 8, 8, 6], unlimited).toFraction()).toBe('18');
});
