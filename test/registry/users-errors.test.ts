import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { emptyContents, RefereedCache } from '../../src/problems/cache/cache.js';
import { scratch, worstcase } from '../support/cli.js';

const HEAD = `import { defineAdversary, defineCache, defineClaim, definePolicy, defineProblem } from 'worstcase';
const fail = (): never => {
  throw new Error('boom');
};
export default `;

const policy = (problem: string, body: string): string =>
  `definePolicy({ problem: '${problem}', name: 'mine', init: () => ({}), serve(state, request, referee) { ${body} } })`;
const problem = (moves: string, serve: string): string => `defineProblem({
  name: 'mine', requests: () => 2, start: () => 0, moves: ${moves},
  policies: (problem) => [definePolicy({ problem, name: 'p', init: () => ({}), serve: ${serve} })] })`;
const claim = (fields: string): string =>
  `defineClaim({ statement: 'it', policy: 'paging/lru', grid: 'k=2', ${fields} })`;

async function complaintOf(definition: string, command: string): Promise<string> {
  const { exit, stderr } = await worstcase(command.split(' '), { cwd: scratch({ 'mine.ts': HEAD + definition }) });
  expect(exit).toBe(2);
  return stderr;
}

test.each([
  [policy('paging', 'fail()'), 'ratio ./mine.ts k=2..3'],
  ['defineCache({ create: () => 0, access: fail })', 'run ./mine.ts k=2 --seq 0'],
  [problem('fail', '() => {}'), 'run ./mine.ts/p --seq 0'],
  ["defineAdversary({ problem: 'paging', name: 'mine', next: fail })", 'run paging/lru k=2 --adversary ./mine.ts'],
  [claim("kind: 'figure', printed: '1', compute: fail"), 'verify ./mine.ts'],
  [claim("kind: 'potential', bound: 'k', potential: fail"), 'verify ./mine.ts'],
  [claim("kind: 'upper', bound: 'k', requires: fail"), 'verify ./mine.ts'],
])('an error in %s shows its file and line', async (definition, command) => {
  expect(await complaintOf(definition, command)).toContain('boom (mine.ts:3)');
});

test.each([
  [policy('paging', 'referee.remove(request)'), './mine.ts k=2', /cache\.remove, .* full, .* evict, .*\(mine.ts:5\)/],
  [policy('reordering', 'if (referee.isFull) return'), './mine.ts k=2 r=2', /cache\.isFull, .* waiting, .* full, /],
  [policy('checkpoint', 'referee.move'), './mine.ts k=1 m=4', /servers\.move, .* advance, /],
  [problem('() => [{ to: 0, cost: 1 }]', '(_, __, board) => board.go'), './mine.ts/p', /board\.go, .* moves, move, /],
])('a wrong member in %s names the right ones', async (definition, subject, message) => {
  expect(await complaintOf(definition, `run ${subject} --seq 1`)).toMatch(message);
});

test('a referee can be printed, awaited and asked what it has', async () => {
  const cache = new RefereedCache(2, { contents: emptyContents(), lookahead: [], coin: () => 0, cost: 0 });
  expect(inspect(cache)).toContain('RefereedCache');
  expect([JSON.stringify(cache), String(cache), 'waiting' in cache]).toEqual(['{}', '[object Object]', false]);
  expect(await cache).toBe(cache);
});
