import { expect, test } from 'vitest';
import { fillLines } from '../../../src/io/text/fill-lines.js';

test('each line takes all that fits, and an item that fits nowhere stands alone', () => {
  const lines = fillLines(['overlong', 'a', 'bb', 'cc', 'd'], (line) => line.join(' ').length <= 4);
  expect(lines).toEqual([['overlong'], ['a', 'bb'], ['cc', 'd']]);
});
