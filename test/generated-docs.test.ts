import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';
import { root } from './support/cli.js';

test('the generated pages are up to date, and every public field has a doc comment', () => {
  const script = join(root, 'scripts/docs.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('the API page names everything that the package exports', () => {
  const page = readFileSync(join(root, 'docs/reference/api.md'), 'utf8');
  expect(Object.keys(library).filter((name) => !new RegExp(`(\`|## )${name}\\b`).test(page))).toEqual([]);
});
