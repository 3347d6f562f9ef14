import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { briefly } from '../../src/claims/line-text.js';
import { numberText, upperText } from '../../src/commands/text.js';
import { decimalText, roundedText } from '../../src/common/decimals.js';
import { numberText as exportedText } from '../../src/io/export/words.js';
import { withDecimals } from '../../src/ui/draw/figures.js';

test('the app and the command line both round to the nearest', () => {
  expect(withDecimals('5/3')).toBe('5/3 (1.667)');
  expect(numberText('5/3')).toBe('5/3 (1.667)');
  expect(withDecimals('8/5')).toBe('8/5 (1.6)');
  expect(withDecimals('-2/3')).toBe('-2/3 (-0.667)');
  expect(briefly('1234567/1000003')).toBe('~1.2346');
  expect(decimalText('2/29', 9)).toBe('0.068965517');
  expect(roundedText('-1/3000', 3)).toBe('0.000');
});

test('a value next to a simple bound never looks equal to it, or on its other side', () => {
  expect(withDecimals('29999/10000')).toBe('29999/10000 (2.9999)');
  expect(numberText('30001/10000')).toBe('30001/10000 (3.0001)');
  expect(exportedText('29999999999/10000000001')).toBe('≈2.99999999');
  expect(briefly('1666660/1000001')).toBe('~1.66666');
  expect(briefly(new Fraction(3).sub(1n, 10n ** 30n).toFraction())).toBe('~2.99999999');
  expect(briefly(new Fraction(3).add(1n, 10n ** 30n).toFraction())).toBe('~3.00000001');
});

test('a long upper bound is rounded up', () => {
  expect(upperText(new Fraction(15823, 10000).add(1n, 10n ** 30n).toFraction())).toBe('~1.582301');
});

test('a value and its bound keep their order when both are shown in decimals', () => {
  const near = fc.tuple(fc.integer({ min: 1, max: 10 ** 7 }), fc.integer({ min: -2000, max: 2000 }));
  fc.assert(
    fc.property(near, ([numerator, gap]) => {
      const bound = new Fraction(numerator, 999_983);
      const value = bound.add(gap, 10_000_019);
      const shown = new Fraction(decimalText(value.toFraction(), 3, bound.toFraction()));
      const shownBound = new Fraction(decimalText(bound.toFraction(), 3, value.toFraction()));
      expect(shown.compare(shownBound)).toBe(value.compare(bound));
      if (gap !== 0) expect(shown.compare(bound)).toBe(value.compare(bound));
    }),
    { seed: 1, numRuns: 300 },
  );
});
