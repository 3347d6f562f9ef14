import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch, worstcase } from '../support/cli.js';

const fixture = (name: string) => join(root, 'test/cli/fixtures/verdicts', name);

test.each([
  ['aging-closure.ts', 'k=2', 'writes to "ticks"'],
  ['lfu-reset.ts', 'k=2', 'writes to "ticks"'],
  ['hashed.ts', 'k=2', /"(next|ids)"/],
  ['rare-random.ts', 'k=2', 'uses crypto.randomInt'],
  ['dot-id.ts', 'k=2', 'used page.id, but a page has no name or number'],
  ['aging-normalise.ts', 'k=2', 'pays differently with its normalise'],
  ['outside-order.ts/pin-last', 'n=4', 'keeps a page outside its state, in "all"'],
])('ratio gives no verdict on %s, and names the cause', async (name, params, cause) => {
  const { exit, stdout, stderr } = await worstcase(['ratio', fixture(name), params, '--bound', '2']);
  expect({ exit, stdout }).toEqual({ exit: 2, stdout: '' });
  expect(stderr).toMatch(cause);
});

test('run and hunt go on with a warning, and their lassos are only observed', async () => {
  const policy = [fixture('lfu-reset.ts'), 'k=2', '--json'];
  const finite = await worstcase(['run', ...policy, '--seq', 'a b c a']);
  expect(finite.lines).toMatchObject([{ online: '4', offline: '3' }]);
  const lasso = await worstcase(['run', ...policy, '--seq', 'a a', '--cycle', 'b c', '--bound', '20000']);
  const hunted = await worstcase(['hunt', ...policy, '--evals', '300', '--bound', '20000']);
  for (const { lines } of [lasso, hunted]) {
    expect(lines).toMatchObject([
      { observed: true, verdict: 'inconclusive', outsideState: expect.stringMatching('ticks') },
    ]);
  }
  for (const { stderr } of [finite, lasso, hunted]) expect(stderr).toMatch(/warning: .* writes to "ticks"/);
});

test('a correct normalise stays proved, and what that assumes is shown and saved', async () => {
  const out = join(scratch(), 'proof.json');
  const { exit, stdout } = await worstcase([
    'ratio',
    fixture('honest-normalise.ts'),
    'k=3',
    '--bound',
    'k',
    '--out',
    out,
  ]);
  expect(exit).toBe(0);
  expect(stdout).toContain('ratio 3, claim proved (assumes normalise)');
  expect(JSON.parse(readFileSync(out, 'utf8')).entries).toMatchObject([{ assumes: ['normalise'] }]);
});

test('a counter in an imported module is found, and chance that is drawn while the file loads', async () => {
  const fifo = (first: string, step: string) => `
    import { definePolicy } from 'worstcase';
    ${first}
    export default definePolicy({
      problem: 'paging', name: 'mine', init: () => ({ queue: [] }),
      serve({ queue }, page, cache) {
        ${step};
        if (cache.has(page)) return;
        if (cache.full) cache.evict(queue.shift());
        cache.load(page);
        queue.push(page);
      },
    });`;
  const cwd = scratch({
    'clock.ts': 'let ticks = 0; export function tick() { return ++ticks; }',
    'imports.ts': fifo("import { tick } from './clock';", 'if (tick() % 2 ** 40 === 0) queue.reverse()'),
    'late.ts': fifo('', "require('./clock').tick()"),
    'seeded.ts': fifo('const seed = Math.random();', 'if (seed < 1e-9) queue.reverse()'),
    'hashes.ts': fifo("import { createHash } from 'node:crypto';", "createHash('md5').update('a').digest()"),
  });
  const [imports, late, seeded, hashes] = await Promise.all(
    ['imports', 'late', 'seeded', 'hashes'].map((name) =>
      worstcase(['ratio', `./${name}.ts`, 'k=2', '--bound', 'k'], { cwd }),
    ),
  );
  expect(imports.stderr).toContain('writes to "ticks"');
  expect(late.stderr).toContain('writes to "ticks"');
  expect(seeded.stderr).toContain('uses Math.random as it loads');
  expect(hashes.stdout).toMatch(/claim proved\n/);
});

test('a table that was filled at one point of a sweep does not decide the next', async () => {
  const cwd = scratch({
    'ski.ts': `
      import { defineProblem, z } from 'worstcase';
      let prices;
      export default defineProblem({
        name: 'ski', params: { B: z.int() }, start: () => 'renting',
        requests({ B }) {
          prices ??= { skis: B };
          return 1;
        },
        moves: (state) => state === 'owning' ? [{ to: state, cost: 0 }] : [{ to: state, cost: 1 }, { to: 'owning', cost: prices.skis }],
      });`,
  });
  const { lines } = await worstcase(['game', './ski.ts', 'B=2..4', '--additive', '0', '--workers', '1', '--json'], {
    cwd,
  });
  expect(lines).toMatchObject(['3/2', '5/3', '7/4'].map((ratio) => ({ ratio, assumes: ['prices'] })));
});
