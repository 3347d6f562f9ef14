import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withSamePlugins } from '../../src/runtime/same-plugins.js';
import { scratch } from '../support/cli.js';
import { echoTask, manualRunner, unwatched } from './support/fakes.js';

test('no result is taken from a task during which a plug-in was edited', async () => {
  const path = join(scratch({ 'mine.ts': 'first' }), 'mine.ts');
  const inner = manualRunner(1);
  const runner = await withSamePlugins(inner, [path]);
  const runWhileSaving = (text: string) => {
    const result = runner.run({ task: 'echo', input: 1 }, unwatched, echoTask);
    writeFileSync(path, text);
    inner.started.at(-1)?.finish({ output: 1 });
    return result;
  };
  expect(await runWhileSaving('first')).toEqual({ output: 1 });
  await expect(runWhileSaving('second')).rejects.toThrow('mine.ts was edited during the run');
});
