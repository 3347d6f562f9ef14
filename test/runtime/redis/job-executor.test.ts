import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { digestOf } from '../../../src/registry/plugin-sources.js';
import { version } from '../../../src/runtime/installation.js';
import { JobExecutor } from '../../../src/runtime/redis/job-executor.js';
import { survivesJson } from '../../../src/runtime/redis/portable.js';
import { scratch } from '../../support/cli.js';
import { unwatched } from '../support/fakes.js';
import { lruFile } from '../support/policies.js';

test('a worker runs only its own files, whatever a job names', async () => {
  const folder = scratch({ 'own.ts': lruFile('own') });
  const [own, other, mark] = ['own.ts', 'other.ts', 'mark'].map((name) => join(folder, name));
  writeFileSync(other, lruFile('other', '', `require('node:fs').writeFileSync(${JSON.stringify(mark)}, '');`));
  const executor = await JobExecutor.open([own], { workers: 1 });
  onTestFinished(() => executor.close());
  const answerTo = (policy: string, job = {}, task = 'commands/run/sequence#runLasso') => {
    const lasso = { prefix: [0, 1, 0], cycle: [] };
    const input = { spec: { policy, params: { k: 1 } }, lasso, steps: false, seed: 1 };
    return executor.answer({ version: version(), plugins: {}, call: { task, input }, ...job }, unwatched);
  };
  const refused = (reason: string) => ({ failure: { message: expect.stringContaining(reason) } });
  const asOwn = { plugins: { [other]: await digestOf(own) } };

  expect(await answerTo(other, asOwn)).toMatchObject({ finished: { output: { policy: 'paging/own', online: '3' } } });
  for (const policy of [other, `${other}/x`, `exec:touch ${mark}`, 'object:1', 'saved.json']) {
    expect(await answerTo(policy)).toMatchObject(refused("not one of the worker's files"));
  }
  expect(await answerTo(`${other}/../other.ts`, asOwn)).toMatchObject(refused("not one of the worker's files"));
  expect(await answerTo(other, { plugins: { [other]: await digestOf(other) } })).toMatchObject(
    refused('identical copy'),
  );
  expect(await answerTo('lru', { version: '0.0.0' })).toMatchObject(refused('version 0.0.0'));
  expect(await answerTo('lru', {}, 'commands/run/trace/measure#measureTrace')).toMatchObject(
    refused('not a task for a worker'),
  );
  expect(await executor.answer('nonsense', unwatched)).toMatchObject(refused('cannot be read'));
  writeFileSync(own, lruFile('edited'));
  expect(await answerTo(other, asOwn)).toMatchObject(refused('has changed'));
  expect(existsSync(mark)).toBe(false);
});

test('what JSON would change is told apart', () => {
  expect(survivesJson({ list: [1, 'a', null], absent: undefined })).toBe(true);
  expect([Infinity, [undefined], new Map(), new Int32Array(1), 1n].filter((value) => survivesJson({ value }))).toEqual(
    [],
  );
});
