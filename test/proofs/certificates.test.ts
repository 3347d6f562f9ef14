import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, worstcase } from '../support/cli.js';

test('the files saved in format version 1 are still accepted', async () => {
  const cwd = join(root, 'proofs/certificates');
  const files = readdirSync(cwd);
  const { lines } = await worstcase(['check', ...files, '--json'], { cwd });
  expect(lines.map(({ file, valid }) => [file, valid])).toEqual(files.map((file) => [file, true]));
  expect(files.length).toBeGreaterThan(0);
});
