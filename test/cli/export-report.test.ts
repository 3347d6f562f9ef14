import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportFile } from '../../src/commands/export/formats.js';
import { scratch, worstcase } from '../support/cli.js';
import { unlimited } from '../support/subjects.js';

const CLAIM = `import { defineClaim } from 'worstcase';
export default defineClaim({
  statement: 'FIFO <b>is</b> good', source: 'mine', policy: 'paging/fifo', grid: 'k=2..3',
  parts: { low: { kind: 'upper', bound: '2' }, all: { kind: 'lower', problem: 'paging', bound: 'k' } },
});`;

test('the page of a report has only verdicts that the checker gave again, or says that they are copied', async () => {
  const cwd = scratch({ 'claim.ts': CLAIM });
  const [folder, claim] = [join(cwd, 'out'), join(cwd, 'claim.ts')];
  const { lines } = await worstcase(['verify', claim, '--out', folder, '--json', '--workers', '1']);
  expect(lines.map(({ verdict }) => verdict)).toEqual(['proved', 'refuted', 'proved', 'proved']);
  const page = async (options = {}) =>
    exportFile.run({ file: folder, to: 'html', seed: 1, params: {}, ...options }, { budget: unlimited, report() {} });

  const copied = await page();
  expect(copied.text).toContain('4 checks: 3 proved (unchecked), 1 refuted (unchecked).');
  expect(copied.text).toMatch(/counterexample: .*\^n/);
  expect(copied.unchecked).toContain('its claim was not passed with --claims');
  const checked = await page({ claims: [claim] });
  expect(checked).toMatchObject({
    text: expect.stringContaining('4 checks: 3 proved, 1 refuted.'),
    unchecked: undefined,
  });
  expect(checked.text).toContain('Step through the counterexample at k=3');
  expect(checked.text).toContain('FIFO &lt;b&gt;is&lt;/b&gt; good');

  rmSync(join(folder, lines[3].file));
  expect((await page({ claims: [claim] })).text).toContain('2 proved, 1 refuted, 1 proved (unchecked).');

  const report = join(folder, 'report.jsonl');
  writeFileSync(report, readFileSync(report, 'utf8').replace('"verdict":"refuted"', '"verdict":"proved"'));
  await expect(page({ claims: [claim] })).rejects.toThrow('the claim is refuted, not proved');
  // The certificate for k=2 is sound, but it is not about k=3.
  copyFileSync(join(folder, lines[0].file), join(folder, lines[1].file));
  await expect(page({ claims: [claim] })).rejects.toThrow(/it is invalid at .*low k=3/);

  writeFileSync(report, readFileSync(report, 'utf8').slice(0, -20));
  await expect(page()).rejects.toThrow('line 5 is not whole JSON');
  await expect(page({ to: 'svg' })).rejects.toThrow('only with --to html');
  await expect(page({ file: cwd })).rejects.toThrow('saved by verify --out');
});
