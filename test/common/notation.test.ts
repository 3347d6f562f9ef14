import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLasso, formatSequence } from '../../src/common/notation/format-sequence.js';
import { parseSequence } from '../../src/common/notation/parse-sequence.js';
import { expand } from '../../src/common/notation/powers.js';
import { RequestNames } from '../../src/common/notation/request-names.js';
import { InputError } from '../../src/kernel/errors.js';
import { paging } from '../../src/problems/paging/index.js';

const read = (text: string) => parseSequence(text, { r: 3 }).join(' ');

test.each([
  ['a, b  c,d', 'a b c d'],
  ['(1 2)^2 0^(r-1)', '1 2 1 2 0 0'],
  ['((a b)^2 c)^2', 'a b a b c a b a b c'],
  ['a^0 b^r', 'b b b'],
  ['a^(max(1, r-1)) ()^9', 'a a'],
  ['(0..r)^2', '0 1 2 3 0 1 2 3'],
  ['x 1..r-1,r..r', 'x 1 2 3'],
  ['(r + 1)..(2^r - 3) 0..min(r, 1)', '4 5 0 1'],
  ['(0..1)(r..1)', '0 1 3 2 1'],
  ['../a /b/../c 1.5', '../a /b/../c 1.5'],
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
  ['a..e', 'in the range a..e, each end must be a whole number: unknown numeric parameter "a"'],
  ['0..r/2', 'r/2 is 3/2'],
  ['1..r-3', '0 is below 1'],
  ['0 .. 3', 'two dots must join two ends'],
  ['1, 2, ..., 9', 'two dots must join two ends'],
  ['0..r - 1', 'not clear what belongs to 0..r'],
  ['r + 1..5', 'not clear what belongs to 1..5'],
  ['0..3^2', 'not clear what belongs to 0..3'],
  ['0..(10^12)', 'more pages than the limit of 1000000'],
  ['(1..1000000)^11', 'limited to 10000000 requests'],
  ['('.repeat(100), 'nesting'],
])('refuses %s', (text, cause) => expect(() => read(text)).toThrow(cause));

test('powers are kept compact, and expand to the words in order', () => {
  const names = new RequestNames(paging.model({ k: 2 }));
  const powers = names.compact('z^0 (a (1..2)^2)^1000 1', {});
  expect(JSON.stringify(powers).length).toBeLessThan(100);
  expect(Array.from(expand(powers), (request) => names.names[request]).join(' ')).toBe(`${'a 1 2 1 2 '.repeat(1000)}1`);
  expect(names.names).toEqual(['a', '1', '2']);
});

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
  const piece = fc.constantFrom('a', '2', 'r', '(', ')', '^', ' ', ',', '-', '/', '0', '..', '\n');
  const law = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
    try {
      expect(read(pieces.join(''))).not.toMatch(/[()^,]/);
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(InputError);
    }
  });
  fc.assert(law, { seed: 1, numRuns: 3000 });
});
