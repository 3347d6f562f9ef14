import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { conditionHolds } from '../../src/common/notation/condition.js';
import { formatBound } from '../../src/common/numbers.js';
import { InputError } from '../../src/kernel/errors.js';
import { compareToBound, readBound } from '../../src/kernel/expression/evaluate.js';

const params = { k: 4, s: 2, r: 3, alpha: 0.778, tiny: 1e-7, sizes: '1,2' };
const shown = (source: string) => formatBound(readBound(source, params));

describe('bounds', () => {
  test.each([
    ['1+k^2', '17'],
    ['-k^2', '-16'],
    ['2^3^2', '512'],
    ['2^-1', '1/2'],
    ['k-s-1', '1'],
    ['k/s/2', '1'],
    ['k/(k-s+1) + 2*r/(k-s+r)', '38/15'],
    ['2*H(k) - 1', '19/6'],
    ['H(0)', '0'],
    ['ceil(alpha*k) + floor(-1/2)', '3'],
    ['min(k, s, r) * max(k, 1/2)', '8'],
    ['9.011', '9011/1000'],
    ['tiny', '1/10000000'],
    ['sqrt(9/4)', '3/2'],
    ['8^(2/3)', '4'],
    ['ln(1)', '0'],
    ['3*sqrt(2)', '~4.2426'],
    ['ln(1/10)', '~-2.3026'],
    ['floor(sqrt(k*r))', '3'],
  ])('%s is %s', (source, value) => expect(shown(source)).toBe(value));

  test.each([
    ['', 'found the end'],
    ['2k', 'write a product as 2*k'],
    ['(k', 'expected ")"'],
    ['kk', 'Did you mean "k"'],
    ['sizes', 'unknown numeric parameter'],
    ['sqr(k)', 'Did you mean "sqrt"'],
    ['constructor(1)', 'unknown function'],
    ['1/(k-4)', 'divides by zero'],
    ['H(1/2)', 'whole number'],
    ['sqrt(-1)', 'negative'],
    ['ln(0)', 'not positive'],
    ['9^9^9', 'limited to 10000 digits'],
    [`${'('.repeat(100)}1${')'.repeat(100)}`, 'nesting'],
  ])('refuses %s', (source, cause) => expect(() => shown(source)).toThrow(cause));

  test('irrational values are enclosed tightly', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: 1, max: 1e3 }), (top, bottom) => {
        const root = readBound(`sqrt(${top}/${bottom})`, {});
        expect(root.low.pow(2).lte(new Fraction(top, bottom)) && root.high.pow(2).gte(new Fraction(top, bottom))).toBe(
          true,
        );
        const difference = readBound(`ln(${top}) + ln(${bottom}) - ln(${top * bottom})`, {});
        expect(difference.low.lte(0) && difference.high.gte(0)).toBe(true);
        expect(Number(shown(`ln(${top}/${bottom})`).replace('~', ''))).toBeCloseTo(Math.log(top / bottom), 3);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  test('a ratio that a double cannot tell from the bound is still placed', () => {
    const bound = readBound('sqrt(2)', {});
    expect(compareToBound(new Fraction('14142135623730950488/10000000000000000000'), bound)).toBe('below');
    expect(compareToBound(new Fraction('14142135623730950489/10000000000000000000'), bound)).toBe('above');
    expect(compareToBound(new Fraction(2), readBound('sqrt(2)^2', {}))).toBe('unknown');
  });

  test('any text gives a value or a clear error', () => {
    const piece = fc.constantFrom(...'k 0 1 2. .5 99 + - * / ^ ( ) , H sqrt ln min floor é \u0000'.split(' '), ' ');
    const law = fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      try {
        expect(shown(pieces.join(''))).toMatch(/^~?-?\d/);
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(InputError);
      }
    });
    fc.assert(law, { seed: 1, numRuns: 3000 });
  });
});

test('conditions compare exactly, in chains', () => {
  const truths = ['1 <= s <= k - 2', 's < r', 'k = 2*s', 'k != s', 'sqrt(k*r) > r', 's ≥ 2'];
  const falsehoods = ['1 <= r <= k - 2', 's > 2', 'k = s', 'k != 4'];
  expect(truths.filter((condition) => !conditionHolds(condition, params))).toEqual([]);
  expect(falsehoods.filter((condition) => conditionHolds(condition, params))).toEqual([]);
  expect(() => conditionHolds('k', params)).toThrow('expected a comparison');
});
