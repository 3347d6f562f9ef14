import { execFileSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/cli.js';
import { installedBin as bin, installed } from './support/installed.js';

test('the package works outside the checkout, as a command and as a library', () => {
  const cwd = installed();
  const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(node(bin, '--help')).toContain('verify');
  expect(JSON.parse(node(bin, 'verify', 'albers/theorem-8', 'k=3', '--json')).verdict).toBe('proved');

  node(bin, 'new', 'policy', 'started.js');
  expect(JSON.parse(node(bin, 'ratio', './started.js', 'k=2', '--json'))).toMatchObject({
    policy: 'paging/my-started',
    ratio: '2',
  });

  node(bin, 'ratio', 'paging/lru', 'k=2', '--out', 'lru.json');
  expect(node(bin, 'export', 'lru.json', '--to', 'html')).toContain('function mountStepper');

  copyFileSync(join(root, 'docs/examples/my-lru.ts'), join(cwd, 'mine.ts'));
  const program = `import { ratio } from 'worstcase';
    console.log((await ratio({ policy: './mine.ts', params: { k: 3 } }))[0].ratio);`;
  writeFileSync(join(cwd, 'main.js'), program);
  expect(node('main.js')).toBe('3\n');
});
