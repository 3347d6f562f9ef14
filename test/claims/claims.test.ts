import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkPart } from '../../src/claims/check-part.js';
import { type ClaimPoint, claimPointAt, resolvePart } from '../../src/claims/claim-point.js';
import { resultFields } from '../../src/claims/result-fields.js';
import { ResourceBudget } from '../../src/common/resource-budget.js';
import type { Claim } from '../../src/registry/claim.js';
import { checkClaim } from '../../src/registry/claim-schema.js';
import { root, scratch, worstcase } from '../support/cli.js';

async function judged(check: object, ...points: Record<string, number | string | boolean>[]) {
  const claim = { ...checkClaim({ statement: 'a test', grid: 'k=1', ...check } as Claim, 'it'), name: 'test' };
  const resolved = await resolvePart(claim, claim.parts[0].part);
  const row = points.map((point) => claimPointAt(resolved, point) as ClaimPoint);
  const result = await checkPart(row, { deep: false, seed: 1, budget: new ResourceBudget(), report: () => undefined });
  return { ...resultFields(result, resolved.part), entry: result.entry };
}

describe('each kind of check can pass and can fail', () => {
  test('upper', async () => {
    const lru = { kind: 'upper', policy: 'lru' };
    expect(await judged({ ...lru, bound: 'k' }, { k: 3 })).toMatchObject({ verdict: 'proved', tight: true });
    expect(await judged({ ...lru, bound: 'k + 1/2' }, { k: 3 })).toMatchObject({ slack: '1/2', tight: false });
    expect(await judged({ ...lru, bound: 'k - 1/100' }, { k: 3 })).toMatchObject({ verdict: 'refuted', achieved: '3' });
  });

  test('upper, where it is only hunted', async () => {
    const clock = { kind: 'upper', policy: 'clock', huntOnly: 'a test' };
    expect((await judged({ ...clock, bound: '2*k - 1' }, { k: 3 })).verdict).toBe('unrefuted');
    expect((await judged({ ...clock, bound: 'k' }, { k: 3 })).verdict).toBe('refuted');
  });

  test('upper, on another instance than the one that is proved', async () => {
    const claim = { kind: 'upper', policy: 'generalized/lru', bound: 'k' };
    const unitCosts = { k: 2, sizes: '1,1,1', costs: '1,1,1' };
    expect((await judged(claim, unitCosts)).verdict).toBe('proved');
    const varied = await judged({ ...claim, vary: true }, unitCosts);
    expect(varied.verdict).toBe('refuted');
    expect(varied.instance).not.toMatchObject(unitCosts);
  });

  test('upper, against another policy', async () => {
    const claim = { kind: 'upper', policy: 'lru', versus: 'fifo', bound: '1' };
    expect((await judged(claim, { k: 5, s: 3 })).verdict).toBe('proved');
    expect((await judged(claim, { k: 3 })).verdict).toBe('refuted');
  });

  test('tight', async () => {
    const fifo = { kind: 'tight', policy: 'fifo', adversary: 'classic/cruel' };
    expect((await judged({ ...fifo, bound: 'k' }, { k: 3 })).verdict).toBe('proved');
    expect((await judged({ ...fifo, bound: 'k + 1/100' }, { k: 3 })).verdict).toBe('refuted');
    expect((await judged({ kind: 'tight', policy: 'sieve', bound: 'inf' }, { k: 3 })).verdict).toBe('proved');
    expect((await judged({ kind: 'tight', policy: 'sieve', bound: 'inf' }, { k: 2 })).verdict).toBe('refuted');
  });

  test('tight, where a construction falls short of a true bound', async () => {
    const claim = { kind: 'tight', policy: 'clock', adversary: 'classic/cycle', bound: '2*k - 1' };
    expect(await judged(claim, { k: 3 })).toMatchObject({ verdict: 'proved', detail: 'classic/cycle reaches only 3' });
    expect((await judged({ ...claim, aboutAdversary: true }, { k: 3 })).verdict).toBe('refuted');
  });

  test('lower', async () => {
    const claim = { kind: 'lower', problem: 'reordering' };
    expect((await judged({ ...claim, bound: '3/2' }, { k: 1, r: 2 })).verdict).toBe('proved');
    expect((await judged({ ...claim, bound: '3/2 + 1/100' }, { k: 1, r: 2 })).verdict).toBe('refuted');
  });

  test('lower, which a cap on the pages refutes only where it is part of the claim', async () => {
    const claim = { kind: 'lower', problem: 'reordering', bound: '5/3' };
    expect((await judged(claim, { k: 1, r: 3, pages: 3 })).verdict).toBe('inconclusive');
    expect((await judged({ ...claim, when: 'pages = 3' }, { k: 1, r: 3, pages: 3 })).verdict).toBe('refuted');
  });

  test('lower, which an adaptive adversary never proves for randomized policies', async () => {
    const claim = { kind: 'lower', problem: 'paging', adversary: 'classic/cruel', bound: 'k' };
    expect((await judged(claim, { k: 2 })).verdict).toBe('proved');
    expect((await judged({ ...claim, randomized: true }, { k: 2 })).verdict).toBe('inconclusive');
  });

  test('lower, which the randomized game settles for randomized policies', async () => {
    const claim = { kind: 'lower', problem: 'paging', randomized: true, when: 'pages <= k + 1' };
    expect((await judged({ ...claim, bound: 'H(k)' }, { k: 3, pages: 4 })).verdict).toBe('proved');
    expect((await judged({ ...claim, bound: 'k' }, { k: 3, pages: 4 })).verdict).toBe('refuted');
  });

  test('potential', async () => {
    const { default: textbook } = await import('../../proofs/classic/lru-potential.js');
    expect((await judged(textbook, { k: 3 })).verdict).toBe('proved');
    expect((await judged({ ...textbook, bound: 'k - 1' }, { k: 3 })).verdict).toBe('refuted');
  });

  test("potential, on a problem's own states", async () => {
    const { parts, ...claim } = (await import('../../proofs/classic/double-coverage.js')).default;
    const textbook = { ...claim, ...parts.potential };
    const verdictOf = async (changes: object) => (await judged({ ...textbook, ...changes }, { k: 2, n: 4 })).verdict;
    const apart = (online: number[], offline: number[]) =>
      Math.abs(online[0] - offline[0]) + Math.abs(online[1] - offline[1]);
    const wrong = [
      ({ online, offline }) => 2 * apart(online, offline),
      ({ online, offline }) => apart(online, offline) + online[1] - online[0],
      ({ online, offline }) => 2 * apart(online, offline) + offline[1] - offline[0],
    ];
    const withPotential = (of) => ({ potential: (_memory, _held, _params, sides) => of(sides) });
    expect([await verdictOf({}), await verdictOf({ bound: 'k - 1/100' })]).toEqual(['proved', 'refuted']);
    for (const of of wrong) expect(await verdictOf(withPotential(of))).toBe('refuted');
    await expect(verdictOf(withPotential(({ online }) => online[2]))).rejects.toThrow('potential returned undefined');
  });

  test('upper, at a strict ratio with long terms', async () => {
    const karlin = { kind: 'upper', policy: 'ski-rental/karlin', additive: '0' };
    expect(await judged({ ...karlin, bound: '46656/31031' }, { B: 6 })).toMatchObject({
      verdict: 'proved',
      tight: true,
    });
    // Here the chances fit in doubles, but their products with the bound's terms do not.
    expect((await judged({ ...karlin, bound: '387420489/253202761' }, { B: 9 })).verdict).toBe('proved');
    expect((await judged({ ...karlin, bound: '387420488/253202761' }, { B: 9 })).verdict).toBe('refuted');
    expect((await judged({ ...karlin, bound: '46655/31031' }, { B: 6 })).verdict).toBe('refuted');
  });

  test('property', async () => {
    const optimal = (policy: string, length: string) => ({
      kind: 'property',
      problem: 'paging',
      sequences: { distinct: '4', length },
      holds: (sequence, lab) => lab.cost(policy, sequence).equals(lab.optimum(sequence)),
    });
    expect((await judged(optimal('lru', '6'), { k: 1 })).verdict).toBe('confirmed');
    expect((await judged(optimal('lru', '30'), { k: 1 })).verdict).toBe('unrefuted');
    expect(await judged(optimal('lru', '6'), { k: 2 })).toMatchObject({
      verdict: 'refuted',
      witness: { prefix: [0, 1, 2, 0] },
    });
  });

  test('property, past the sequences that are enumerated', async () => {
    const claim = { kind: 'property', problem: 'paging', sequences: { distinct: '3', length: '40' } };
    const found = await judged({ ...claim, holds: (sequence) => sequence.length < 20 }, { k: 2 });
    expect(found.witness?.prefix).toEqual(new Array(20).fill(0));
    const throwing = (sequence) => sequence.length < 20 || sequence.missing();
    await expect(judged({ ...claim, holds: throwing }, { k: 2 })).rejects.toThrow('claim test failed to run');
  });

  test('property, on a restricted adversary', async () => {
    const walks = { kind: 'property', problem: 'paging' };
    const path = { k: 2, pages: 3, graph: 'path' };
    const isWalk = (sequence) => sequence.every((page, time) => Math.abs(page - (sequence[time - 1] ?? page)) <= 1);
    expect(await judged({ ...walks, sequences: { distinct: 3, length: 2 }, holds: isWalk }, path)).toMatchObject({
      verdict: 'confirmed',
      method: 'all 11 legal sequences up to length 2 on 3 requests',
    });
    const holds = (sequence) => !isWalk(sequence) || sequence.length < 20;
    const { witness } = await judged({ ...walks, sequences: { distinct: 3, length: 40 }, holds }, path);
    expect([witness?.prefix.length, isWalk(witness?.prefix)]).toEqual([20, true]);
  });

  test('property, where a sequence may not end anywhere', async () => {
    const right = { B: 4, predicted: true, predictions: 'right' };
    const claim = (length: number) => ({
      kind: 'property',
      problem: 'ski-rental',
      sequences: { distinct: 2, length },
      holds: (sequence) => sequence.length >= 5,
    });
    expect((await judged(claim(6), right)).verdict).toBe('confirmed');
    expect((await judged(claim(4), right)).verdict).toBe('inconclusive');
  });

  test('figure', async () => {
    const claim = { kind: 'figure', problem: 'paging', compute: (lab) => lab.cost('lru', [0, 1, 2, 0]) };
    expect((await judged({ ...claim, printed: '4' }, { k: 2 })).verdict).toBe('confirmed');
    expect((await judged({ ...claim, printed: '< 4' }, { k: 2 })).verdict).toBe('refuted');
    expect((await judged({ ...claim, printed: '3', unstated: 'the ties' }, { k: 2 })).verdict).toBe('inconclusive');
  });

  test('trend', async () => {
    const along = (claim: object) => judged({ kind: 'trend', over: 'k', ...claim }, { k: 2 }, { k: 3 }, { k: 4 });
    expect(await along({ policy: 'lru', atMost: '1' })).toMatchObject({ verdict: 'unrefuted', achieved: '~1.00' });
    expect((await along({ policy: 'lru', atMost: '1/2' })).verdict).toBe('inconclusive');
    expect((await along({ policy: 'sieve', atMost: '1' })).verdict).toBe('refuted');
  });
});

describe('the command', () => {
  const claimFile = (fields: string) => `import { defineClaim } from 'worstcase';
    export default defineClaim({ statement: 'a | b <script>', kind: 'upper', policy: 'lru', grid: 'k=2', ${fields} });`;
  const verify = (fields: string, ...flags: string[]) =>
    worstcase(['verify', './claim.ts', '--json', ...flags], { cwd: scratch({ 'claim.ts': claimFile(fields) }) });

  test('a true claim with a large additive constant is not refuted, but its strict form is', async () => {
    const wasteful = `import { definePolicy, RecencyList } from 'worstcase';
      export default definePolicy({ problem: 'paging', name: 'slow-start',
        init: () => ({ recency: new RecencyList(), waste: 50 }),
        serve(state, page, cache) {
          if (cache.has(page) && state.waste > 0) { state.waste--; cache.evict(page); }
          if (!cache.has(page)) { if (cache.full) cache.evict(state.recency.takeOldest()); cache.load(page); }
          state.recency.touch(page);
        } });`;
    const parts =
      "policy: './slow.ts', bound: 'k', parts: { loose: {}, hunted: { huntOnly: 'test' }, strict: { additive: '10' } }";
    const cwd = scratch({ 'slow.ts': wasteful, 'claim.ts': claimFile(parts) });
    const { lines, exit } = await worstcase(['verify', './claim.ts', '--json'], { cwd });
    expect(lines.map(({ verdict }) => verdict)).toEqual(['proved', 'unrefuted', 'refuted']);
    expect(exit).toBe(1);
  });

  test('an erratum passes only while it is refuted', async () => {
    expect(await verify("bound: '1', erratum: 'too low'")).toMatchObject({ exit: 0, lines: [{ verdict: 'refuted' }] });
    expect(await verify("bound: 'k', erratum: 'too low'")).toMatchObject({ exit: 1, lines: [{ expected: false }] });
  });

  test('a note is shown with the verdict, and excuses no refutation', async () => {
    expect(await verify("bound: '1', note: 'mind'")).toMatchObject({ exit: 1, lines: [{ note: 'mind' }] });
    const cwd = scratch({ 'claim.ts': claimFile("bound: 'k', note: 'mind'") });
    const { exit, stdout } = await worstcase(['verify', './claim.ts', '--out', 'out'], { cwd });
    expect([exit, stdout]).toEqual([0, expect.stringContaining('Note: mind')]);
    const report = readFileSync(join(cwd, 'out/report.md'), 'utf8');
    expect(report).toMatch(/## Notes on the sources.*- Note: mind/s);
    expect(report).not.toContain('## Errata');
  });

  test.each([
    ["bound: 'k'", 'proved'],
    ["bound: '1'", 'refuted'],
    ["bound: '1', erratum: 'too low'", 'refuted (erratum)'],
    ["kind: 'figure', printed: '1', compute: () => 2, unstated: 'the seed'", 'not matched'],
  ])('the report has the outcome beside every mention of a statement: %s', async (fields, outcome) => {
    const cwd = scratch({ 'claim.ts': claimFile(`${fields}, notInSource: true`) });
    await worstcase(['verify', './claim.ts', '--out', 'out', '--workers', '1'], { cwd });
    const report = readFileSync(join(cwd, 'out/report.md'), 'utf8');
    const mentions = report.split('\n').filter((line) => line.includes('<script>'));
    expect(mentions.length).toBeGreaterThan(1);
    expect(mentions).toEqual(mentions.map(() => expect.stringContaining(outcome)));
  });

  test('the lab gives the ratio that an adversary forces', async () => {
    const uniform = "{ problem: 'paging', name: 'uniform', draw: (_, coin) => coin(3) }";
    const { lines } = await verify(`kind: 'figure', printed: 'H(2)', compute: (lab) => lab.forcedRatio(${uniform})`);
    expect(lines).toMatchObject([{ verdict: 'confirmed', achieved: '3/2' }]);
  });

  test('a misspelt field is refused', async () => {
    const { exit, stderr } = await verify("bound: 'k', aditive: '0'");
    expect([exit, stderr]).toEqual([2, expect.stringContaining('aditive')]);
  });

  test('other parameters replace the grid, and those outside the conditions are skipped', async () => {
    const { lines, exit } = await worstcase(['verify', 'albers/theorem-1', 'k=2..3', 'l=1', '--json']);
    expect(lines.map(({ params, verdict, claimed }) => [params.k, verdict, claimed])).toEqual([
      [2, 'skipped', null],
      [3, 'proved', '2'],
    ]);
    expect(exit).toBe(0);
  });

  test.each([
    ['classic/lru:upper classic/double-coverage:upper k=6', 0, ['proved', 'proved', 'skipped']],
    ['classic/lru:upper classic/double-coverage:upper k=0', 2, []],
    ['classic/double-coverage:upper k=6', 2, []],
    ['classic/clock:upper albers/theorem-1 k=3 l=1 bypass=true', 0, ['skipped', 'skipped']],
    ['classic/clock:tight k=3 pages=4 graph=path', 0, ['skipped']],
  ])("a value meant for another claim's problem or variant is skipped: %s", async (words, code, verdicts) => {
    const { lines, exit } = await worstcase(['verify', ...words.split(' '), '--json', '--workers', '1']);
    expect([exit, lines.map(({ verdict }) => verdict)]).toEqual([code, verdicts]);
  });

  test('--out saves evidence that check accepts, and a report in which text stays text', async () => {
    const cwd = scratch({ 'claim.ts': claimFile("bound: 'k'") });
    await worstcase(['verify', './claim.ts', 'classic/randomized', 'albers/theorem-8', 'k=3', '--out', 'out'], { cwd });
    const files = readdirSync(join(cwd, 'out')).filter((file) => file.endsWith('.json'));
    const { lines } = await worstcase(['check', ...files, '--json'], { cwd: join(cwd, 'out') });
    expect(lines.map(({ valid }) => valid)).toEqual([true, true, true]);
    expect(readFileSync(join(cwd, 'out/report.md'), 'utf8')).toContain('a \\| b \\<script>');
  });

  test('evidence about a policy that a claim imports is checked against that file', async () => {
    const claim = `import mine from './mine.ts';\n${claimFile("bound: 'k', policy: mine")}`;
    const cwd = scratch({ 'claim.ts': claim, 'mine.ts': readFileSync(join(root, 'docs/examples/my-lru.ts')) });
    const { lines } = await worstcase(['verify', './claim.ts', '--out', '.', '--json'], { cwd });
    expect((await worstcase(['check', lines[0].file, '--policy', './mine.ts'], { cwd })).exit).toBe(0);
  });

  test('the example of the docs is proved', async () => {
    const { lines } = await worstcase(['verify', './docs/examples/insert-at-claim.ts', '--json']);
    expect(lines.map(({ verdict }) => verdict)).toEqual(new Array(6).fill('proved'));
  });
});
