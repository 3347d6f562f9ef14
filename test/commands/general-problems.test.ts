// Gains, restricted inputs, data requests and predictions, in all that reads or shows sequences and results.

import { join } from 'node:path';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { check, defineAdversary, defineClaim, game, markov, ratio, run, verify } from 'worstcase';
import { exportFile } from '../../src/commands/export/formats.js';
import { playSwapped } from '../../src/commands/play/swapped-play.js';
import { giveHint } from '../../src/commands/play/typed-advice.js';
import { playTyped } from '../../src/commands/play/typed-play.js';
import { potentialAlong } from '../../src/commands/replay/potential.js';
import { formatSequence } from '../../src/common/notation/format-sequence.js';
import { RequestNames } from '../../src/common/notation/request-names.js';
import { isUnfinished } from '../../src/common/notation/tokens.js';
import { settleRatio } from '../../src/settle/ratio.js';
import { scratch, worstcase } from '../support/cli.js';
import { subjectOf, unlimited } from '../support/subjects.js';
import eager from './fixtures/offers.js';

const context = { budget: unlimited, report() {} };
const exported = async (file: string, to: string, more = {}): Promise<string> =>
  (await exportFile.run({ file, to, seed: 1, params: {}, ...more }, context)).text;

const MATCHING = { policy: 'matching/greedy', params: { n: 2 } };
const MAKESPAN = { policy: 'makespan/greedy', params: { m: 2, p: 2, total: 4 } };
const TRUSTING = { policy: 'ski-rental/trusting', params: { B: 4, predicted: true, lambda: 0.5 } };
const TRUSTED = { ...TRUSTING, params: { ...TRUSTING.params, predictions: 'right' } };

describe('notation', () => {
  test('data is read in any spelling, and a witness reads back', async () => {
    const { model } = await subjectOf(eager, {});
    const reader = new RequestNames(model);
    expect(reader.read(`({ client: 'c]', size: 2 }, {"size":1.0,client:"a b"})^2`, {})).toEqual([1, 0, 1, 0]);
    const sequence = [0, 0, 1, 0, 1, 0, 1];
    expect(reader.read(formatSequence(sequence, model.requestNames), {})).toEqual(sequence);
  });

  test.each([
    [MAKESPAN, '0', 'there is no request 0. The requests are 1 2'],
    [MATCHING, '1', 'there is no request 1. The requests are [0] [1] [0,1]'],
    [MATCHING, '[0, 1', 'a "[" is never closed'],
    [MATCHING, '[0 1]', 'cannot read the request [0 1]'],
    [MAKESPAN, '1 1 2 1', 'does not allow "1" as request 4'],
    [TRUSTED, 'long ski', 'does not let a sequence end after these 2 requests'],
    [TRUSTED, 'long', 'does not let a sequence end after this one request'],
  ])('%j refuses %s', async (subject, seq, message) => {
    await expect(run({ ...subject, seq })).rejects.toThrow(message);
  });

  test('a space ends a typed request only outside its data', () => {
    expect(['[0,', '[0, 1]', '{a: "]', '(1'].map((text) => isUnfinished(text, true))).toEqual([
      true,
      false,
      true,
      true,
    ]);
    expect(isUnfinished('[0,', false)).toBe(false);
  });
});

describe('run', () => {
  test('gains are positive, in the totals and in each step', async () => {
    const [line] = await run({ ...MATCHING, seq: '[0, 1] [0]', steps: true });
    expect(line).toMatchObject({ objective: 'gain', online: '1', offline: '2', ratio: '2' });
    expect(line.steps.frames.map(({ online }) => [online.cost, online.gain])).toEqual([
      [0, 1],
      [0, 0],
    ]);
  });

  test.each([
    [{ bound: '3/2' }, 'refuted'],
    [{ bound: '2' }, 'unrefuted'],
    [{ atLeast: '2' }, 'proved'],
    [{ atLeast: '2', additive: '1' }, 'inconclusive'],
  ])('the strict claim %j on gains is %s', async (claim, verdict) => {
    expect(await run({ ...MATCHING, seq: '[0,1] [0]', strict: true, ...claim })).toMatchObject([{ verdict }]);
  });

  test('an adversary gives data, stops where it must, and is blamed for a forbidden request', async () => {
    const sender = (size: number) => defineAdversary({ name: 'sender', problem: 'makespan', next: () => size });
    expect(await run({ ...MAKESPAN, adversary: sender(2) })).toMatchObject([{ requests: 2, online: '2' }]);
    await expect(run({ ...MAKESPAN, params: { m: 2, p: 2, total: 3 }, adversary: sender(2) })).rejects.toThrow(
      'requested 2 where the problem allows only 1',
    );
  });
});

test('markov maximises gains, and refuses a chain that breaks the rules', async () => {
  // Taking every job gains 2 in 3/2 requests on average, and taking only the short ones 3/2 in one.
  const lines = await markov({ problem: eager.problem, policy: eager, params: { chain: '1,1;1,1' } });
  expect(lines).toMatchObject([{ objective: 'gain', rate: '3/2' }, { rate: '4/3' }]);
  const params = { k: 2, pages: 4, graph: 'cycle', chain: '0,0,1,0;1,0,0,0;0,1,0,0;1,0,0,0' };
  await expect(markov({ problem: 'paging', params, first: 0 })).rejects.toThrow('the chain can begin with 0 2,');
});

test("a claim's code gets and gives the data itself", async () => {
  const claim = defineClaim({
    statement: 'One machine pays the sum of the jobs, which is below 3.',
    problem: 'makespan',
    kind: 'property',
    grid: 'm=1 p=2',
    sequences: { distinct: '2', length: '3' },
    holds(sizes, lab) {
      const sum = sizes.reduce((total, size) => total + size, 0);
      return lab.optimum(sizes).equals(sum) ? sum < 3 || `the sum is ${sum}` : 'the optimum differs';
    },
  });
  expect(await verify({ claims: [claim] })).toMatchObject([{ verdict: 'refuted', detail: 'the sum is 3' }]);
});

describe('check and export', () => {
  test('a witness of gains is shown as gains, and its trace runs again', async () => {
    const folder = scratch();
    const out = join(folder, 'greedy.json');
    await ratio({ ...MATCHING, strict: true, out });
    expect(await exported(out, 'tex')).toContain('Gain 1 against 2 on 2 requests. Strict competitive ratio 2.');
    expect(await exported(out, 'svg')).toContain('>gained<');
    expect(await exported(out, 'csv')).toMatch(/policy_gain,policy_total.*\n1,"\[0,1\]",.*,1,1,/);
    const input = await exported(out, 'trace');
    const { lines } = await worstcase(['run', 'matching/greedy', 'n=2', '--trace', '-', '--json'], { input });
    expect([input, lines]).toMatchObject(['[0,1]\n[0]\n', [{ online: '1', offline: '2', ratio: '2' }]]);
  });

  test('the trace of a lasso ends legally', async () => {
    const out = join(scratch(), 'lasso.json');
    await run({ ...TRUSTED, seq: 'long', cycle: 'ski', out });
    expect(await exported(out, 'trace', { turns: 1 })).toBe('long\nski\nski\nski\nski\n');
  });

  test("a policy's consistency and robustness are told apart", async () => {
    const out = join(scratch(), 'trusting.json');
    await ratio({ ...TRUSTING, strict: true, out });
    expect((await check({ files: out }))[0].entries).toMatchObject([
      { strict: true, quantity: 'robustness', lower: '11/4' },
      { strict: true, quantity: 'consistency', lower: '5/4' },
    ]);
    expect(await exported(out, 'tex')).toMatch(/11\/4 \(strict robustness\)[\s\S]*5\/4 \(strict consistency\)/);
  });

  test('the trade-off is a falling staircase against the robustness', async () => {
    const out = join(scratch(), 'curve.json');
    await game({ problem: 'ski-rental', params: { B: 4, predicted: true }, strict: true, robust: '4,3/2,7/4,2', out });
    const { stdout } = await worstcase(['check', out]);
    expect(stdout).toContain('strict consistency 3/2 (1.500) at robustness 2,');
    expect(stdout).toContain('no policy has strict robustness 3/2');
    expect(await exported(out, 'tex')).toMatch(/robustness R & strict consistency[\s\S]*7\/4 & 7\/4/);
    const svg = await exported(out, 'svg');
    expect(svg).toContain('Strict consistency against robustness R');
    const steps = Array.from(svg.matchAll(/points="([\d.]+),([\d.]+) ([\d.]+),\2 \3,([\d.]+)"/g), (match) =>
      match.slice(1).map(Number),
    );
    expect(steps.map(([left, top, right, bottom]) => left < right && top < bottom)).toEqual([true, true]);
    expect(await exported(out, 'dot', { entry: 2 })).toMatch(/pays 4: owning/);
  });
});

describe('play and replay', () => {
  test.each([
    [MATCHING, '2'],
    [MAKESPAN, '3/2'],
    [TRUSTED, '5/4'],
  ])('the hint against %j is legal, and reaches the strict ratio %s', async (subject, strictRatio) => {
    const { words, ratio: promised } = await giveHint.run({ ...subject, typed: '' }, context);
    const { costs, mayEnd } = await playTyped.run({ ...subject, typed: words.join(' ') }, context);
    expect([promised, costs.ratio, mayEnd]).toEqual([strictRatio, strictRatio, true]);
  });

  test('a play lists the requests that may come, and knows where it may end', async () => {
    expect(await playTyped.run({ ...TRUSTED, typed: 'long' }, context)).toMatchObject({
      requests: 'ski',
      mayEnd: false,
    });
    await expect(giveHint.run({ ...MAKESPAN, typed: '2 2' }, context)).rejects.toThrow('no more requests may come');
  });

  test.each([
    ['matching', { n: 2 }, undefined, '2'],
    ['makespan', MAKESPAN.params, undefined, '3/2'],
    ['bin-stretching', { m: 2, g: 3 }, undefined, '4/3'],
    ['ski-rental', { B: 4, predicted: true }, '2', '3/2'],
  ])(
    'the hinted replies to the adversary of %s end at the value of the game',
    async (problem, params, robust, value) => {
      const file = join(scratch(), 'game.json');
      await game({ problem, params, robust, strict: true, out: file });
      const choices: number[] = [];
      let played = await playSwapped.run({ file, index: 0, choices, hint: true }, context);
      expect(played.hint).toMatchObject({ ratio: value });
      while (played.hint !== undefined) {
        choices.push(played.hint.reply);
        played = await playSwapped.run({ file, index: 0, choices, hint: true }, context);
      }
      expect([played.target.score, played.totals.ratio, played.review.outcome]).toEqual([value, value, 'reached']);
      expect(played.forces).toContain(` ${value} `);
    },
  );

  test('with gains, the potential pays for what the optimum gains', async () => {
    const subject = await subjectOf(eager, {});
    const { potential, upper, witness } = settleRatio({ subject }, { certify: true }, unlimited, () => {});
    const steps = potentialAlong(potential, upper, witness, 2, unlimited);
    expect([upper.toFraction(), steps.some(({ change }) => change !== '0')]).toEqual(['3', true]);
    for (const { online, offline, change } of steps) {
      expect(new Fraction(offline).add(change).lte(upper.mul(online))).toBe(true);
    }
  });
});
