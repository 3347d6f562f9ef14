import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findOpponent } from '../../src/commands/play/find-adversary.js';
import { playSwapped } from '../../src/commands/play/swapped-play.js';
import { playTyped } from '../../src/commands/play/typed-play.js';
import { seededCoin } from '../../src/common/seeded-coin.js';
import { onlineCost } from '../../src/kernel/replay/online-cost.js';
import { loadProblemFile } from '../../src/registry/definition-files.js';
import { findPolicy } from '../../src/registry/policies.js';
import { root, scratch, worstcase } from '../support/cli.js';
import { subjectOf, unlimited } from '../support/subjects.js';

// The examples of version 0.1.0, as users have copied them, and what that version saved about them. Their problems
// have the names of classics. Never edit them: a saved result holds the digest of its policy's file.
const examples = join(root, 'test/released/fixtures/examples');
const example = (path: string) => join(examples, path);
const inExamples = (command: string) => worstcase([...command.split(' '), '--json'], { cwd: examples });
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

describe('a problem with the name of a classic', () => {
  test.each([
    ['run ./ski-rental/problem.ts/break-even B=3 --seq ski^5', { ratio: '5/3' }, { B: 3 }],
    ['ratio ./list-update/move-to-front.ts n=3', { ratio: '3/2' }, { n: 3 }],
    ['game ./k-server/problem.ts k=2 n=3', { ratio: '2' }, { k: 2, n: 3 }],
    ['run ./list-update/transpose.ts --witness saved/list-update-witness.json', { ratio: '7/6' }, { n: 3 }],
    ['ratio ./k-server/problem.ts/saved/k-server-game.json', { ratio: '2' }, { k: 2, n: 3 }],
  ])('keeps its own rules, without the parameters of the classic: %s', async (command, fields, params) => {
    const { exit, lines } = await inExamples(command);
    expect([exit, lines]).toMatchObject([0, [fields]]);
    expect(lines[0].params).toEqual(params);
  });

  test.each([
    ['k-server-game.json --problem ./k-server/problem.ts', '2'],
    ['k-server-ratio.json --policy ./k-server/double-coverage.ts', '2'],
    ['list-update-game.json --problem ./list-update/problem.ts', '4/3'],
    ['list-update-witness.json --policy ./list-update/move-to-front.ts', '3/2'],
    ['ski-rental-game.json --problem ./ski-rental/problem.ts', '5/3'],
    ['ski-rental-ratio.json --problem ./ski-rental/problem.ts', '0'],
  ])('keeps its saved results: %s', async (words, lower) => {
    const { exit, lines } = await inExamples(`check saved/${words}`);
    expect([exit, lines]).toMatchObject([0, [{ valid: true, entries: [{ lower }] }]]);
  });

  test.each([
    ['check saved/k-server-game.json', "the k-server in it is a user's. Name its file with --problem"],
    ['check saved/k-server-ratio.json', "the k-server in it is a user's. Name its file with --policy"],
    ['ratio saved/k-server-game.json', "is for a user's problem k-server"],
    ['run list-update/transpose --witness saved/list-update-witness.json', "a witness for a user's list-update"],
    ['ratio ./k-server/greedy.ts k=2 n=3 --versus k-server/greedy', "a user's k-server and the built-in k-server"],
  ])('is never taken for the classic: %s', async (command, message) => {
    const { exit, stdout, stderr } = await inExamples(command);
    expect(exit).not.toBe(0);
    expect(stdout + stderr).toContain(message);
  });

  test('stays apart from the classic in what is saved now', async () => {
    const [own, classic] = ['own.json', 'classic.json'].map((name) => join(scratch(), name));
    await inExamples(`game ./ski-rental/problem.ts B=3 --strict --out ${own}`);
    await inExamples(`game ski-rental B=3 --strict --out ${classic}`);
    const isValid = async (words: string) => (await inExamples(`check ${words}`)).exit === 0;
    const ownRules = '--problem ./ski-rental/problem.ts';
    const checks = [`${own} ${ownRules}`, classic, own, `${classic} ${ownRules}`];
    expect(await Promise.all(checks.map(isValid))).toEqual([true, true, false, false]);
  });

  test("is played by its own rules, and does not swap sides into the classic's game", async () => {
    const context = { budget: unlimited, report() {} };
    const play = (policy: string) => playTyped.run({ policy, params: { B: 3 }, typed: 'ski^4' }, context);
    const [own, classic] = [
      await play(example('ski-rental/problem.ts/break-even')),
      await play('ski-rental/break-even'),
    ];
    expect([own.costs.ratio, own.problem, classic.problem]).toEqual(['5/3', undefined, 'ski-rental']);

    const source = { policy: example('ski-rental/problem.ts/break-even'), params: { B: 3 } };
    const { game } = await findOpponent.run({ ...source, out: join(scratch(), 'game.json'), seconds: 60 }, context);
    const swapped = await playSwapped.run({ ...source, game, choices: [], hint: false }, context);
    expect(swapped.forces).toContain('5/3');
    const { stdout, stderr } = await inExamples(`check ${game}`);
    expect(stdout + stderr).toContain("the ski-rental in it is a user's");
  });

  test('cannot lend its policy to a claim about the classic', async () => {
    const check = {
      kind: 'upper',
      problem: 'k-server',
      policy: example('k-server/greedy.ts'),
      bound: 'k',
      grid: 'k=2 n=3',
    };
    const folder = scratch({ 'claim.ts': `export default ${JSON.stringify({ statement: 'a test', ...check })};` });
    const { exit, stderr } = await verify(join(folder, 'claim.ts'));
    expect([exit, stderr]).toEqual([2, expect.stringMatching(/about the built-in k-server, but .* a user's k-server/)]);
  });
});
