import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLasso, formatSequence } from '../../src/common/notation/format-sequence.js';
import { parseSequence } from '../../src/common/notation/parse-sequence.js';
import { InputError } from '../../src/kernel/errors.js';

const read = (text: string) => parseSequence(text, { r: 3 }).join(' ');

test.each([
  ['a, b  c,d', 'a b c d'],
  ['(1 2)^2 0^(r-1)', '1 2 1 2 0 0'],
  ['((a b)^2 c)^2', 'a b a b c a b a b c'],
  ['a^0 b^r', 'b b b'],
  ['a^(max(1, r-1)) ()^9', 'a a'],
  ["x' /path é", "x' /path é"],
])('reads %s', (text, words) => expect(read(text)).toBe(words));

test.each([
  ['(a b', 'never closed'],
  ['a b)', 'closes nothing (at character 4)'],
  ['^2', 'must follow'],
  ['a^', 'needs a whole exponent'],
  ['a^(1/2)', 'is 1/2'],
  ['a^(1-r)', 'is -2'],
  ['a^n', 'unknown numeric parameter "n"'],
  ['((a^1000)^1000)^1000', 'limited to 10000000 requests'],
  ['('.repeat(100), 'nesting'],
])('refuses %s', (text, cause) => expect(() => read(text)).toThrow(cause));

test('what is written reads back', () => {
  const law = fc.property(fc.array(fc.nat(2), { maxLength: 60, size: 'max' }), (requests) => {
    expect(read(formatSequence(requests))).toBe(requests.join(' '));
  });
  fc.assert(law, { seed: 1 });
});

test("a lasso is shown with powers and the user's names", () => {
  expect(formatLasso({ prefix: [0, 0, 1], cycle: [2, 1, 2, 1], suffix: [0] }, ['a', 'b', 'c'])).toBe(
    'a^2 b ((c b)^2)^n a',
  );
});

test('any text gives a sequence or a clear error', () => {
  const piece = fc.constantFrom('a', '2', 'r', '(', ')', '^', ' ', ',', '-', '/', '0', '\n');
  const law = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
    try {
      expect(read(pieces.join(''))).not.toMatch(/[()^,]/);
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(InputError);
    }
  });
  fc.assert(law, { seed: 1, numRuns: 3000 });
});
