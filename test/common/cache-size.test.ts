import { expect, test } from 'vitest';
import type { CapacityOf } from '../../src/common/notation/cache-size.js';
import { expandSweep } from '../../src/common/notation/sweep.js';
import { paging } from '../../src/problems/paging/index.js';

const { shape } = paging.params;
const ofThousand: CapacityOf = ({ kind, amount }) => Number(amount.mul(kind === 'share' ? 1000 : 1).floor());

test.each([
  ['1%', [10]],
  [' .5 %, 2.9%,100.%', [5, 29, 1000]],
  ['1%..3%,10%', [10, 20, 30, 100]],
  ['0.11%,0.12%', [1]],
  ['64MB', [2 ** 26]],
  ['512b,1 kb,1.5KiB,2 Mbytes,1gB,1TB', [512, 1024, 1536, 2 ** 21, 2 ** 30, 2 ** 40]],
  ['1MB..2mib', [2 ** 20, 2 ** 21]],
  ['1KB,50%', [1024, 500]],
])('k=%s', (k, sizes) => {
  expect(expandSweep(shape, { k }, {}, ofThousand).map((point) => point.k)).toEqual(sizes);
});

test('a later parameter sees the number that a size came to', () => {
  expect(expandSweep(shape, { k: '1%', s: 'k/2' }, {}, ofThousand)).toEqual([{ k: 10, s: 5 }]);
});

test.each([
  [{ k: '1,5,10%' }, 'each size as a plain number with its unit'],
  [{ k: '1..10%' }, 'each size as a plain number with its unit'],
  [{ k: '2*32MB' }, 'each size as a plain number with its unit'],
  [{ k: '-1%' }, 'each size as a plain number with its unit'],
  [{ k: '512KB..2MB' }, 'both ends of a range must have the same unit'],
  [{ k: '0.5%..2%' }, 'a range is two whole numbers'],
  [{ k: '5%..1%' }, 'the range is empty'],
  [{ k: '9000TB' }, 'over the limit'],
  [{ k: '64M' }, 'for bytes on a trace as 64MB'],
  [{ k: '4', s: '2k' }, 'write a product as 2*k'],
  [{ k: '4', l: '1%' }, 'only the size of a cache takes %'],
])('%o is refused', (given, message) => {
  expect(() => expandSweep(shape, given, {}, ofThousand)).toThrow(message);
});

test.each(['1%', '64MB'])('k=%s needs a trace', (k) => {
  expect(() => expandSweep(shape, { k })).toThrow(`bad parameter k=${k}: a size in % or in bytes refers to a trace`);
});
