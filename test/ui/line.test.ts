import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { fit, plain, wrap } from '../../src/ui/draw/line.js';

const text = fc.string({ unit: fc.constantFrom(...'ab 漢字é─●✓\x1b\n\t\u202e', '👍') });

test('a fitted line is exactly as wide as asked, and has no control characters', () => {
  const property = fc.property(fc.array(text), fc.integer({ min: 0, max: 30 }), (parts, width) => {
    const fitted = plain(fit(parts, width));
    expect(stringWidth(fitted)).toBe(width);
    expect(fitted).not.toMatch(/[\p{Cc}\u202e]/u);
  });
  fc.assert(property, { seed: 1 });
});

test('wrapping breaks at spaces, and inside a word only if it must', () => {
  expect(wrap('one two three\n\nabcdefghij', 7).map(plain)).toEqual(['one two', 'three', '', 'abcdefg', 'hij']);
});
