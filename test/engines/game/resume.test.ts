import { deserialize, serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { formatRatio } from '../../../src/kernel/ratio.js';
import { solved } from '../../support/games.js';
import { unlimited } from '../../support/subjects.js';

test.each([
  ['checkpoint', { k: 1, m: 16 }, {}, true],
  ['reordering', { k: 1, r: 2, l: 6 }, {}, false],
  ['paging', { k: 2 }, {}, false],
  ['checkpoint', { k: 2, m: 4 }, { additive: '0' }, false],
])('%s %j goes on from where it was killed', async (problem, params, claimed, isLarge) => {
  const folders: Record<string, Buffer[]>[] = [];
  let asked = 0;
  const saving = {
    get isDue() {
      return !isLarge || ++asked % 9 === 0;
    },
    load: () => undefined,
    save: (name, records) => folders.push({ ...folders.at(-1), [name]: [...records].map(serialize) }),
  };
  const answerOf = ({ lower, upper, states, stopped }) => [formatRatio(lower), String(upper), states, stopped];
  const whole = await solved(problem, params, claimed, unlimited, () => {}, saving);
  if (isLarge) expect([formatRatio(whole.lower), 'gains' in folders[folders.length - 1]]).toEqual(['107/42', true]);

  for (const folder of new Set([folders[folders.length >> 2], folders[folders.length - 1]])) {
    const saved = { isDue: false, load: (name) => folder[name]?.map(deserialize), save() {} };
    const stages: string[] = [];
    const resumed = await solved(problem, params, claimed, unlimited, ({ stage }) => stages.push(stage), saved);
    expect(answerOf(resumed)).toEqual(answerOf(whole));
    expect(stages).toContain('resuming');
    if ('gains' in folder && folder === folders.at(-1)) expect(stages).not.toContain('exploring');
  }
});
