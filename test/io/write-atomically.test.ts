import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { requireWritable, writeAtomically } from '../../src/io/write-atomically.js';
import { startProgram } from '../runtime/support/processes.js';
import { executable, scratch, worstcase } from '../support/cli.js';

const RUN = ['run', 'lru', 'k=2', '--seq', 'a b c'];

/** A scratch folder, as a function from names to paths. */
function folder(files: Record<string, string> = {}) {
  const home = scratch(files);
  return (name = '') => join(home, name);
}

async function save(path: string, content: string | Iterable<string> = ['ne', 'w']) {
  await requireWritable(path);
  await writeAtomically(path, content);
}

const textOf = (path: string) => fs.readFileSync(path, 'utf8');

test('a chain of links is written through, and the mode is kept', async () => {
  const at = folder({ real: 'old' });
  fs.chmodSync(at('real'), 0o600);
  fs.symlinkSync('real', at('near'));
  fs.symlinkSync(at('near'), at('far'));
  await save(at('far'));
  expect([textOf(at('real')), fs.statSync(at('real')).mode & 0o777]).toEqual(['new', 0o600]);
  expect([fs.readlinkSync(at('far')), fs.readdirSync(at())]).toEqual([at('near'), ['far', 'near', 'real']]);
});

test('a dangling link gets its file or folder, where the system would put it', async () => {
  const at = folder();
  fs.mkdirSync(at('deep/inside'), { recursive: true });
  fs.symlinkSync('deep/inside', at('short'));
  fs.symlinkSync('../made/file', at('deep/inside/link'));
  fs.symlinkSync('short/../results/', at('results'));
  await save(at('short/link'));
  await save(at('results/file'));
  expect([at('deep/made/file'), at('short/link'), at('deep/results/file')].map(textOf)).toEqual(['new', 'new', 'new']);
});

test('new writes through a dangling link', async () => {
  const at = folder();
  fs.symlinkSync('kept/policy.ts', at('mine.ts'));
  await worstcase(['new', 'policy', 'mine.ts'], { cwd: at() });
  expect(textOf(at('kept/policy.ts'))).toContain('definePolicy');
});

test('a file keeps its other names', async () => {
  const at = folder({ one: 'old' });
  fs.linkSync(at('one'), at('other'));
  await save(at('one'));
  expect(textOf(at('other'))).toBe('new');
});

test.runIf(process.geteuid?.() === 0)('a file keeps its owner', async () => {
  const at = folder({ theirs: 'old' });
  fs.chownSync(at('theirs'), 1234, 5678);
  await save(at('theirs'));
  expect(fs.statSync(at('theirs'))).toMatchObject({ uid: 1234, gid: 5678, size: 3 });
});

test('a named pipe stays one', async () => {
  const pipe = folder()('pipe');
  execFileSync('mkfifo', [pipe]);
  const [received] = await Promise.all([readFile(pipe, 'utf8'), save(pipe)]);
  expect([received, fs.statSync(pipe).isFIFO()]).toEqual(['new', true]);
});

test('a write that fails half way leaves the old file, and nothing beside it', async () => {
  const at = folder({ file: 'old' });
  function* failing() {
    yield 'half';
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  }
  await expect(save(at('file'), failing())).rejects.toThrow('the disk is full');
  expect([textOf(at('file')), fs.readdirSync(at())]).toEqual(['old', ['file']]);
});

test.each([
  ['loop', 'links form a loop'],
  ['loop/file', 'links form a loop'],
  ['to-code.json', 'overwrite code'],
  ['mine.ts/file', 'is not a folder'],
  ['missing/', 'it is a folder'],
  ['.', 'it is a folder'],
  ['x'.repeat(300), 'too long'],
])('a place that cannot be written is refused beforehand (%#)', async (name, cause) => {
  const at = folder({ 'mine.ts': '' });
  fs.symlinkSync('loop', at('loop'));
  fs.symlinkSync('mine.ts', at('to-code.json'));
  await expect(requireWritable(at(name))).rejects.toThrow(cause);
});

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test('/dev/stdout gets the file after the lines, also when it is a socket', async () => {
    const { exit, stdout } = await worstcase([...RUN, '--out', '/dev/stdout']);
    expect([exit, stdout]).toEqual([0, expect.stringContaining('{"format": "worstcase"')]);
  });

  test.each([1, 3])('a log that descriptor %i appends to keeps what it had', async (descriptor) => {
    const at = folder({ log: 'earlier\n' });
    const command = [process.execPath, executable, ...RUN, '--json', '--out', `/dev/fd/${descriptor}`];
    expect(await startProgram('sh', ['-c', `"$@" ${descriptor}>> log`, 'sh', ...command], at()).exit).toBe(0);
    const lines = descriptor === 1 ? '{"policy".*\n' : '';
    expect(textOf(at('log'))).toMatch(new RegExp(`^earlier\n${lines}{"format": "worstcase"`));
  });

  test('a write that the system cuts short is an error, and leaves the old file', async () => {
    const at = folder({ file: 'old' });
    const command = [process.execPath, executable, 'run', 'lru', 'k=1..20', '--seq', 'a b c', '--out', 'file'];
    const { exit, printed } = startProgram('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], at());
    expect([await exit, printed.stderr]).toEqual([2, expect.stringContaining('cannot write file')]);
    expect([textOf(at('file')), fs.readdirSync(at())]).toEqual(['old', ['file']]);
  });

  test.each([
    [...RUN, '--resume', '/proc/missing/folder'],
    [...RUN, '--resume', '/proc'],
    [...RUN, '--out', '/proc/missing/out.json'],
    [...RUN, '--out', '/proc/out.json'],
    ['verify', 'classic', '--out', '/proc/missing'],
    ['new', 'policy', '/proc/missing/mine.ts'],
  ])('a folder that takes nothing new is an error before any work (%#)', async (...args) => {
    const message = expect.stringMatching(/^worstcase: cannot write \/proc\S*: .*(created|denied|read-only)/);
    expect(await worstcase(args)).toMatchObject({ exit: 2, stdout: '', stderr: message });
  });
});
