import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { giveHint } from '../../src/commands/play/typed-advice.js';
import { playTyped } from '../../src/commands/play/typed-play.js';
import { potentialAlong } from '../../src/commands/replay/potential.js';
import { ResourceBudget } from '../../src/common/resource-budget.js';
import { storyOf } from '../../src/common/steps/story.js';
import { unroll } from '../../src/kernel/lasso.js';
import { onlineCost } from '../../src/kernel/replay/online-cost.js';
import { loadSubject } from '../../src/registry/policies.js';
import { settleRatio } from '../../src/settle/ratio.js';

const budget = new ResourceBudget();
const context = { budget, report() {} };

const CASES = [
  ['paging/lru', { k: 3 }],
  ['paging/marking', { k: 2 }],
  ['paging/lru-lookahead', { k: 3, l: 1 }],
  ['reordering/greedy-lru', { k: 1, r: 2 }],
  ['generalized/landlord', { k: 2, sizes: '1,1,1', costs: '1,2,5' }],
  ['checkpoint/follow', { k: 1, m: 4 }],
];

test.each(CASES)('the potential of %s pays for each step that the app shows', async (policy, params) => {
  const subject = await loadSubject({ policy, params });
  const { potential, upper, witness } = settleRatio({ subject }, { certify: true }, budget, () => {});
  const sequence = unroll(witness, 2);
  const steps = potentialAlong(potential, upper, witness, 2, budget);
  // Ending the sequence is a step too, except under a lookahead's promises.
  expect(steps).toHaveLength(sequence.length + (subject.referee.finite ? 0 : 1));
  for (const { online, offline, before, after, change } of steps) {
    expect(new Fraction(after).sub(before).toFraction()).toBe(change);
    expect(new Fraction(online).add(change).lte(upper.mul(offline))).toBe(true);
  }
  if ('r' in params) return;
  const paid = steps.reduce((sum, { online }) => sum.add(online), new Fraction(0));
  expect(paid.toFraction()).toBe(onlineCost(subject, sequence, budget).toFraction());
});

test.each(CASES)(
  'the potential of %s follows a finite witness, beside the steps of its story',
  async (policy, params) => {
    const subject = await loadSubject({ policy, params });
    const { potential, upper } = settleRatio({ subject }, { certify: true }, budget, () => {});
    const witness = { prefix: [0, 1, 2, 2, 0, 1, 1, 0, 2], cycle: [] };
    const steps = potentialAlong(potential, upper, witness, 2, budget);
    const { frames } = storyOf(subject, witness, budget);
    for (const [time, frame] of frames.slice(0, subject.referee.finite ? witness.prefix.length : undefined).entries()) {
      const { online, offline, change } = steps[time];
      expect(offline).toBe(frame.offline.cost);
      expect(new Fraction(online).add(change).lte(upper.mul(offline))).toBe(true);
    }
  },
);

test.each(CASES)('following the hint against %s reaches the ratio that it promises', async (policy, params) => {
  const { words, ratio } = await giveHint.run({ policy, params, typed: '0 1' }, context);
  const { costs } = await playTyped.run({ policy, params, typed: `0 1 ${words.join(' ')}` }, context);
  expect(costs.ratio).toBe(ratio);
  expect(new Fraction(ratio).gt(1)).toBe(true);
});
