import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SLICES } from '../../src/check/potential/check-potential.js';
import { serve } from '../../src/commands/check/thread-service.js';
import { ResourceBudget } from '../../src/common/resource-budget.js';
import { readSaved } from '../../src/io/saved/saved-file.js';
import { Rejection } from '../../src/kernel/errors.js';
import { scratch, worstcase } from '../support/cli.js';

test("another thread of check holds a potential to its own entry's policy", async () => {
  const file = join(scratch(), 'two.json');
  await worstcase(['ratio', 'paging/lifo,paging/fifo', 'k=3', '--out', file]);
  const entries = await readSaved(file);
  const heads = entries.map(({ potential: _, ...head }) => head);
  const service = await serve({ named: {}, heads }, new ResourceBudget());

  const cells = new Int32Array(SLICES);
  service.check(1, entries[1].potential, cells);
  expect(cells).not.toContain(0);
  expect(() => service.check(0, entries[1].potential, new Int32Array(SLICES))).toThrow(Rejection);
});
