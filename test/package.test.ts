import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch } from './support/cli.js';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The packed files beside the declared dependencies alone, as an install leaves them. It needs no network. */
function installed() {
  const folder = scratch({ 'package.json': '{"type": "module"}' });
  const packed = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], {
    cwd: root,
    encoding: 'utf8',
  });
  const place = (path: string) => {
    mkdirSync(dirname(join(folder, 'node_modules', path)), { recursive: true });
    return join(folder, 'node_modules', path);
  };
  for (const { path } of JSON.parse(packed)[0].files) copyFileSync(join(root, path), place(join('worstcase', path)));
  for (const name of Object.keys(manifest.dependencies)) symlinkSync(join(root, 'node_modules', name), place(name));
  return folder;
}

test('the package works outside the checkout, as a command and as a library', () => {
  const cwd = installed();
  const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const bin = join('node_modules/worstcase', manifest.bin.worstcase);
  expect(node(bin, '--help')).toContain('verify');
  expect(JSON.parse(node(bin, 'verify', 'albers/theorem-8', 'k=3', '--json')).verdict).toBe('proved');

  node(bin, 'new', 'policy', 'started.js');
  expect(JSON.parse(node(bin, 'ratio', './started.js', 'k=2', '--json'))).toMatchObject({
    policy: 'paging/my-started',
    ratio: '2',
  });

  copyFileSync(join(root, 'docs/examples/my-lru.ts'), join(cwd, 'mine.ts'));
  const program = `import { ratio } from 'worstcase';
    console.log((await ratio({ policy: './mine.ts', params: { k: 3 } }))[0].ratio);`;
  writeFileSync(join(cwd, 'main.js'), program);
  expect(node('main.js')).toBe('3\n');
});
