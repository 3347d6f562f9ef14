import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, worstcase } from '../support/cli.js';

test('a large solve gives the same line and the same certificate on one worker and on two', async () => {
  const cwd = scratch();
  const solve = async (workers) => {
    const { stdout } = await worstcase(
      `ratio paging/arc k=6 --json --workers ${workers} --out ${workers}.json`.split(' '),
      { cwd },
    );
    const { bytesPerState: _, ...line } = JSON.parse(stdout);
    return { line, file: readFileSync(join(cwd, `${workers}.json`), 'utf8') };
  };
  const [one, two] = [await solve(1), await solve(2)];
  expect(one.line).toMatchObject({ ratio: '7', additive: '0', checked: true });
  expect(two.line).toEqual(one.line);
  expect(two.file === one.file).toBe(true);
});

test('the checker runs unless --unchecked is given, which no claim allows', async () => {
  const ratio = (flags) => worstcase(`ratio paging/arc k=5 --json ${flags}`.trim().split(' '));
  expect(JSON.parse((await ratio('')).stdout)).toMatchObject({ ratio: '6', checked: true });
  expect(JSON.parse((await ratio('--unchecked')).stdout)).toMatchObject({ ratio: '6', checked: false });
  expect((await ratio('--unchecked --bound 6')).stderr).toContain('Leave out --unchecked');
});
