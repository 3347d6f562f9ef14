import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, worstcase } from '../support/cli.js';

test.each([
  ['policy', 'lru.ts', { policy: 'paging/my-lru', ratio: '2' }],
  ['policy', "deep/it's.js", { policy: 'paging/my-it-s', ratio: '2' }],
  ['claim', 'mine.ts', { verdict: 'proved' }],
  ['adversary', 'mine.ts', { ratio: '3' }],
  ['problem', 'paging.ts', { policy: 'my-paging/patient', ratio: '3' }],
])('a new %s in %s runs, with nothing installed beside it', async (kind, file, expected) => {
  const cwd = scratch();
  const { lines } = await worstcase(['new', kind, file, '--json'], { cwd });
  const words = lines[0].next.split(' ').map((word: string) => word.replace(/^'|'$|'\\'(?=')/g, ''));
  const tried = await worstcase([...words.slice(1), '--json', '--workers', '1'], { cwd });
  expect(tried, tried.stderr).toMatchObject({ exit: 0 });
  expect(tried.lines[0]).toMatchObject(expected);
});

test.each([
  [['policy', 'mine.ts'], 'cannot write mine.ts: it already exists'],
  [['policy', 'mine.ts/inner.ts'], 'a part of the path is not a folder'],
  [['polcy', 'other.ts'], 'Did you mean "policy"?'],
  [['policy', 'other'], 'must end in .ts or .js'],
])('new %j is refused, and changes nothing', async (args, message) => {
  const cwd = scratch({ 'mine.ts': 'my work' });
  const { exit, stderr } = await worstcase(['new', ...args], { cwd });
  expect([exit, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect([readdirSync(cwd), readFileSync(join(cwd, 'mine.ts'), 'utf8')]).toEqual([['mine.ts'], 'my work']);
});
