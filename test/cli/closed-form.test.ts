import { expect, test } from 'vitest';
import { guessClosedForm } from '../../src/commands/ratio/closed-form.js';
import { readBound } from '../../src/kernel/expression/evaluate.js';

const byK = [2, 3, 4, 5].map((k) => ({ k, s: k, l: 0 }));
const byBoth = [3, 4, 5].flatMap((k) => [1, 2, 3].map((s) => ({ k, s })));

test.each([
  ['k + 1', byK],
  ['2*k - 1', byK],
  ['2*H(k) - 1', byK],
  ['H(k)', byK],
  ['(k + 1)/2', byK],
  ['3', byK],
  ['k/(k - s + 1)', byBoth],
  ['k - s + 1', byBoth],
  ['k/(k - 1)', byK],
])('finds %s', (formula, points) => {
  const samples = points.map((params) => ({ params, ratio: readBound(formula, params).low.toFraction() }));
  expect(guessClosedForm(samples)).toBe(formula);
});

test.each([[['3', '4']], [['3', '5', 'inf', 'inf']], [['19/11', '11/5', '107/42', '54/19']], [['2', '9', '4', '30']]])(
  'guesses nothing from %j',
  (ratios) => {
    expect(guessClosedForm(ratios.map((ratio, index) => ({ params: byK[index], ratio })))).toBeUndefined();
  },
);
