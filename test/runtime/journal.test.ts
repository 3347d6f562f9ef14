import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { openJournal } from '../../src/runtime/journal.js';
import type { Finished } from '../../src/runtime/runner.js';
import { scratch, worstcase } from '../support/cli.js';
import { echoTask, unwatched } from './support/fakes.js';
import { eventually, start } from './support/processes.js';

const disk = vi.hoisted(() => ({ isFull: false }));
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  const writeFile: typeof real.writeFile = async (file, content) => {
    await real.writeFile(file, disk.isFull ? 'part' : content);
    if (disk.isFull) throw Object.assign(new Error(), { code: 'ENOSPC' });
  };
  return { ...real, writeFile };
});

/** Runs one task, as a new process would, and says whether it had to be computed. */
async function computes(
  folder: string,
  { options = {}, input = 1, seconds = 5, cut = undefined as Finished['cut'] } = {},
) {
  const run = vi.fn(async () => ({ output: [input, Infinity], cut }));
  const runner = (await openJournal(folder, options)).around({ capacity: 1, run, close: async () => undefined });
  expect((await runner.run({ task: 'echo', input, seconds }, unwatched, echoTask)).output).toEqual([input, Infinity]);
  return run.mock.calls.length === 1;
}

test('a finished task is computed once for each input', async () => {
  const folder = scratch();
  expect([await computes(folder), await computes(folder), await computes(folder, { input: 2 })]).toEqual([
    true,
    false,
    true,
  ]);
});

test('an interrupted task is not kept, and one that hit a limit only until the limit is raised', async () => {
  const folder = scratch();
  await computes(folder, { cut: 'interrupt' });
  expect(readdirSync(folder)).toEqual([]);
  await computes(folder, { cut: 'time' });
  expect(await computes(folder)).toBe(false);
  expect(await computes(folder, { seconds: 50 })).toBe(true);
});

test.each(['mine.ts', 'helper.ts', 'trace.txt'])('a change in %s makes old results unusable', async (file) => {
  const home = scratch({ 'mine.ts': "import './helper.js';", 'helper.ts': '', 'trace.txt': 'a' });
  const [folder, options] = [scratch(), { policy: join(home, 'mine.ts'), trace: join(home, 'trace.txt') }];
  await computes(folder, { options });
  expect(await computes(folder, { options })).toBe(false);
  writeFileSync(join(home, file), '// changed', { flag: 'a' });
  expect(await computes(folder, { options })).toBe(true);
});

test.each([
  ['emptied', () => ''],
  ['cut off', (text: string) => text.slice(0, -8)],
  ['altered', (text: string) => `${text.slice(0, 90)}${text[90] === 'A' ? 'B' : 'A'}${text.slice(91)}`],
])('a record that is %s is computed again', async (_, damage) => {
  const folder = scratch();
  await computes(folder);
  const record = join(folder, readdirSync(folder)[0]);
  writeFileSync(record, damage(readFileSync(record, 'utf8')));
  expect([await computes(folder), await computes(folder)]).toEqual([true, false]);
});

test('a full disk is an error that leaves the earlier records whole', async () => {
  const folder = scratch();
  await computes(folder);
  disk.isFull = true;
  await expect(computes(folder, { input: 2 })).rejects.toThrow(/cannot write .*: the disk is full/);
  disk.isFull = false;
  expect(readdirSync(folder)).toHaveLength(1);
  expect(await computes(folder)).toBe(false);
});

test('what cannot be recognised again is refused', async () => {
  await expect(computes(scratch(), { options: { trace: '-' } })).rejects.toThrow('needs the trace in a file');
  await expect(computes(scratch(), { options: { policy: 'object:1' } })).rejects.toThrow('path of its file');
  await expect(computes(join(scratch({ file: '' }), 'file'))).rejects.toThrow('needs a folder');
});

test('a hunt that is killed goes on to the result of an unbroken one', async () => {
  const hunt = ['hunt', 'paging/fifo', 'k=2..3', '--evals', '600', '--json'];
  const folder = join(scratch(), 'journal');
  const records = () => (existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith('.')) : []);
  const killed = start([...hunt, '--resume', folder]);
  await eventually(() => expect(records()).not.toEqual([]));
  killed.child.kill('SIGKILL');
  await killed.exit;
  const [resumed, unbroken] = await Promise.all([worstcase([...hunt, '--resume', folder]), worstcase(hunt)]);
  expect(resumed.lines).toHaveLength(2);
  expect(resumed.lines).toEqual(unbroken.lines);
});
