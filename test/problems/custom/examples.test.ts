import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { onlineCost } from '../../../src/kernel/replay/online-cost.js';
import { loadProblemFile } from '../../../src/registry/definition-files.js';
import { findPolicy } from '../../../src/registry/policies.js';
import { root, scratch, worstcase } from '../../support/cli.js';
import { subjectOf, unlimited } from '../../support/subjects.js';

const example = (path: string) => join(root, 'docs/examples', path);
const verify = (...args: string[]) => worstcase(['verify', ...args, '--json', '--workers', '1']);

async function costOf(path: string, params, sequence: number[]) {
  return onlineCost(await subjectOf(example(path), params), sequence, unlimited).toFraction();
}

test.each([
  ['ski-rental', ['B=4'], '7/4'],
  ['list-update', ['n=4'], '8/5'],
  ['k-server', ['k=2', 'n=4'], '2'],
])('verify proves the ratio of %s from above and from below', async (folder, params, claimed) => {
  const { exit, lines } = await verify(example(`${folder}/claim.ts`), ...params);
  expect(exit).toBe(0);
  expect(lines).toMatchObject([0, 1].map(() => ({ verdict: 'proved', claimed })));
});

test('verify refutes a strict ratio for ski rental that is a little off, either way', async () => {
  const claim = readFileSync(example('ski-rental/claim.ts'), 'utf8')
    .replace("bound: '2 - 1/B'", "bound: '2 - 1/B - 1/100'")
    .replace("bound: '2 - 1/B'", "bound: '2 - 1/B + 1/100'");
  const folder = scratch({ 'claim.ts': claim, 'problem.ts': readFileSync(example('ski-rental/problem.ts')) });
  const { exit, lines } = await verify(join(folder, 'claim.ts'), 'B=4');
  expect([exit, ...lines.map(({ verdict }) => verdict)]).toEqual([1, 'refuted', 'refuted']);
});

test.each([
  ['list-update/move-to-front.ts', { n: 3 }, [2, 2, 1, 2], '9'],
  ['list-update/transpose.ts', { n: 3 }, [2, 2, 1, 2], '9'],
  ['list-update/transpose.ts', { n: 3 }, [2, 1, 2, 1], '12'],
  ['list-update/bit.ts', { n: 3 }, [2, 2, 2], '6'],
  ['k-server/greedy.ts', { k: 2, n: 4 }, [3, 2, 3, 2, 3], '7'],
  ['k-server/greedy.ts', { k: 2, n: 3, distances: '0,2,3;2,0,1;3,1,0' }, [1, 2], '3'],
  ['k-server/double-coverage.ts', { k: 2, n: 4 }, [3, 2, 3, 2, 3], '9'],
  ['k-server/double-coverage.ts', { k: 2, n: 6 }, [5, 2, 3], '9'],
  ['ski-rental/random-day.ts', { B: 4 }, [0, 0, 0, 0], '11/2'],
  ['checkpoint/rearguard.ts', { k: 2, m: 16 }, [8, 8, 8, 6], '18'],
])('%s at %o pays what its rule says for %j', async (path, params, sequence, cost) => {
  expect(await costOf(path, params, sequence)).toBe(cost);
});

test('timestamp follows the definition that looks back over the whole sequence', async () => {
  const coin = seededCoin(1);
  const sequence = Array.from({ length: 300 }, () => coin(4));
  const list = [0, 1, 2, 3];
  let total = 0;
  sequence.forEach((item, time) => {
    const index = list.indexOf(item);
    total += index + 1;
    const previous = sequence.slice(0, time).lastIndexOf(item);
    const since = sequence.slice(previous + 1, time);
    const target = list.slice(0, index).findIndex((other) => since.filter((each) => each === other).length <= 1);
    if (previous >= 0 && target >= 0) list.splice(target, 0, ...list.splice(index, 1));
  });
  expect(await costOf('list-update/timestamp.ts', { n: 4 }, sequence)).toBe(String(total));
});

test('the work function algorithm has the ratio k on k + 1 points', async () => {
  const args = ['k=2', 'n=3', 'distances=0,2,3;2,0,4;3,4,0', '--json'];
  const { lines } = await worstcase(['ratio', example('k-server/work-function.ts'), ...args]);
  expect(lines).toMatchObject([{ ratio: '2' }]);
});

test('distances that are no metric name the three points', async () => {
  const params = { k: 2, n: 3, distances: '0,1,5;1,0,1;5,1,0' };
  await expect(costOf('k-server/greedy.ts', params, [])).rejects.toThrow('no short cut from point 0 to 2 through 1');
});

test('a file that is no problem, or a policy that is not in it, is named', async () => {
  await expect(loadProblemFile(example('ski-rental/claim.ts'))).rejects.toThrow(
    'not a problem made with defineProblem',
  );
  await expect(findPolicy(example('ski-rental/problem.ts/break-evn'))).rejects.toThrow('"ski-rental/break-even"?');
  const text = readFileSync(example('ski-rental/problem.ts'), 'utf8');
  const folder = scratch({
    'a.ts': text.replace('serve(', 'srve('),
    'b.ts': text.replace('  problem,', "problem: 'paging',"),
  });
  await expect(loadProblemFile(join(folder, 'a.ts'))).rejects.toThrow(/"break-even" in .*"serve": expected a function/);
  await expect(loadProblemFile(join(folder, 'b.ts'))).rejects.toThrow('is for another problem');
});

test.each([
  ['problems.md', ['ski-rental/problem.ts', 'ski-rental/claim.ts', 'ski-rental/random-day.ts']],
  ['checkpoint.md', ['checkpoint/rearguard.ts']],
])('the code in %s is that of the examples', (page, files) => {
  const blocks = [...readFileSync(join(root, 'docs', page), 'utf8').matchAll(/```ts\n(.*?)```/gs)];
  expect(blocks.map(([, code]) => code)).toEqual(files.map((file) => readFileSync(example(file), 'utf8')));
});
