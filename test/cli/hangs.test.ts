import { expect, test } from 'vitest';
import { scratch, worstcase } from '../support/cli.js';

// Each waits for ever without computing, which is the slower kind of hang to be noticed.
const HANG = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)';
const IN_TASK = `!process.getBuiltinModule('node:worker_threads').isMainThread`;

function claim(fields: string) {
  return `export default { statement: 'x', grid: 'k=1..3', problem: 'paging', ${fields} };`;
}

function adversary(fields: string) {
  return `export default { problem: 'paging', name: 'mine', next: () => 0, ${fields} };`;
}

function problem(fields: string) {
  return `import { definePolicy, defineProblem, z } from 'worstcase';
    export default defineProblem({
      name: 'mine', params: { k: z.int() }, requests: () => 1, start: () => 0, moves: () => [{ to: 0, cost: 1 }],
      policies: (problem) => [definePolicy({ problem, name: 'idle', init: () => ({}), serve() {} })],
      ${fields}
    });`;
}

function run(source: string, ...args: string[]) {
  return worstcase([...args, '--time', '2s', '--workers', '1', '--json'], { cwd: scratch({ 'mine.ts': source }) });
}

test.each([
  ['holds', `kind: 'property', holds: (_, lab) => lab.params.k !== 2 || ${HANG}`],
  ['compute', `kind: 'figure', printed: '1', compute: (lab) => (lab.params.k === 2 ? ${HANG} : 1)`],
])("a hang in a claim's %s is named at the time limit, and the other checks go on", async (member, fields) => {
  const { exit, lines } = await run(claim(fields), 'verify', './mine.ts');
  expect([exit, lines.map(({ verdict }) => verdict)]).toEqual([3, ['confirmed', 'inconclusive', 'confirmed']]);
  expect(lines[1].stopped).toMatch(new RegExp(`^claim .*mine.*: ${member}\\(\\) did not return`));
});

const POTENTIAL = `kind: 'potential', policy: 'paging/lru', bound: 'k', potential: (_, __, { k }) => (k === 2 ? ${HANG} : 0)`;
const VERIFY = ['verify', './mine.ts'];
const ATTACK = ['run', 'lru', 'k=1,2', '--adversary', './mine.ts'];
const GAME = ['game', './mine.ts', 'k=1,2'];
const MOVES = (when: string) => `moves: (_, __, { k }) => (k === 2 && ${when} ? ${HANG} : [{ to: 0, cost: 1 }])`;

test.each([
  [/claim .*: potential\(\) hung/, 1, claim(POTENTIAL), VERIFY],
  [/claim .*: requires\(\) hung/, 0, claim(`kind: 'property', holds: () => true, requires: () => ${HANG}`), VERIFY],
  [/adversary mine hung/, 1, adversary(`next: (_, __, { k }) => (k === 2 ? ${HANG} : 0)`), ATTACK],
  [/adversary mine hung while/, 0, adversary(`requires: () => ${HANG}`), ATTACK],
  [/problem mine: requires\(\) hung/, 0, problem(`requires: () => ${HANG}`), GAME],
  [/problem mine: moves\(\) hung while .*k=2/, 0, problem(MOVES('true')), ['ratio', './mine.ts/idle', 'k=1,2']],
  [/problem mine: moves\(\) hung: /, 1, problem(MOVES(IN_TASK)), GAME],
])('%s, and the %i finished points are kept', async (message, finished, source, args) => {
  const { exit, stderr, lines } = await run(source, ...args);
  expect([exit, stderr, lines.length]).toEqual([2, expect.stringMatching(message), finished]);
});

test("a hang in a problem's own optimum is named at the time limit", async () => {
  const { exit, stderr } = await run(problem(`optimum: () => ${HANG}`), 'run', './mine.ts/idle', 'k=1', '--seq', '0');
  expect([exit, stderr]).toEqual([3, expect.stringContaining('problem mine: optimum() did not return')]);
});
