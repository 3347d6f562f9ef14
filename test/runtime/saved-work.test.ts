import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../src/kernel/errors.js';
import { SavedWorkFolder } from '../../src/runtime/saved-work.js';
import { scratch } from '../support/cli.js';

const RECORDS = [{ floor: -Infinity }, Int32Array.of(1, -2, 3), 'text'];

function saved() {
  const folder = join(scratch(), 'work');
  const work = new SavedWorkFolder(folder);
  work.save('pairs from 7/2', RECORDS);
  return { work, path: join(folder, readdirSync(folder)[0]) };
}

test('records come back as they were saved', () => {
  const { work } = saved();
  expect(work.load('pairs from 7/2')).toEqual(RECORDS);
  expect(work.load('pairs from 7')).toBeUndefined();
  expect(work.isDue).toBe(false);
});

test('a file that is cut off or altered anywhere is not used', () => {
  const { work, path } = saved();
  const bytes = readFileSync(path);
  for (let at = 0; at < bytes.length; at++) {
    writeFileSync(path, bytes.subarray(0, at));
    expect(work.load('pairs from 7/2')).toBeUndefined();
    writeFileSync(path, bytes.with(at, bytes[at] ^ 1));
    expect(work.load('pairs from 7/2')).toBeUndefined();
  }
});

test('a save that is cut short leaves the one before', () => {
  const { work } = saved();
  function* failing() {
    yield 1;
    throw new Error('interrupted');
  }
  expect(() => work.save('pairs from 7/2', failing())).toThrow('interrupted');
  expect(work.load('pairs from 7/2')).toEqual(RECORDS);
});

test('a folder that cannot be made is a clear error', () => {
  const work = new SavedWorkFolder(join(scratch({ file: '' }), 'file', 'work'));
  expect(() => work.save('pairs', RECORDS)).toThrow(InputError);
});
