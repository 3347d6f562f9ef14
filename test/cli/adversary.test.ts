import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch, worstcase } from '../support/cli.js';

const command = (text, ...more) => worstcase([...text.split(' '), ...more]);
const HOPS = '--adversary docs/examples/hops.ts';

describe('run --adversary', () => {
  test('shows the convergence and the exact limit', async () => {
    const { exit, stdout } = await command('run fifo,marking k=4 --adversary cruel --length 100 --bound 3');
    expect(stdout).toMatch(/\n {2}100 +100 +28 +25\/7 \(3\.571\)\n {2}each turn +5 +5\/4 \(1\.250\) +4\n/);
    expect(stdout.match(/verdict: \w+|never its coin/g)).toEqual([
      'verdict: refuted',
      'never its coin',
      'verdict: unrefuted',
    ]);
    expect(exit).toBe(1);
  });

  test("sweeps a file's own parameter, and a draw settles nothing", async () => {
    const { exit, lines } = await command(`run lru k=2 reach=1..k ${HOPS} --length 50 --at-least 1 --json`);
    const common = { requests: 50, kind: 'random', seed: 1, verdict: 'inconclusive' };
    expect(lines).toMatchObject([
      { ...common, params: { reach: 1 }, online: '50' },
      { ...common, params: { reach: 2 } },
    ]);
    expect(exit).toBe(3);
  });
});

describe('game --adversary', () => {
  test("tests the manual's construction, and saves what check accepts", async () => {
    const out = join(scratch(), 'hops.json');
    const { exit, lines } = await command(`game paging k=3 reach=1..k ${HOPS} --at-least H(k) --json --out`, out);
    expect(lines.map(({ lower, verdict, escape: policy }) => [lower, verdict, policy !== undefined])).toEqual([
      ['1', 'refuted', true],
      ['53/36', 'refuted', true],
      ['11/6', 'proved', false],
    ]);
    expect(exit).toBe(1);
    expect((await command('check --json', out)).lines).toMatchObject([{ valid: true }]);
  });

  test('shows the policy that escapes a strategy', async () => {
    const { exit, stdout } = await command('game reordering r=2 --adversary feder/patterns --at-least 5/3');
    expect(stdout).toContain('It forces 3/2 (1.500) on every deterministic policy.');
    expect(stdout).toMatch(/refutes the construction, not the bound.*This policy escapes.*repeats from here/s);
    expect(exit).toBe(1);
  });
});
