import { defineClaim } from 'worstcase';
import { noMetric, wholeSizes } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

const EQUAL = { when: ['s = k', ...BOTH_REORDER], bound: 'k + 3' };
const SMALLER = { when: ['s <= k', ...BOTH_REORDER], bound: '(k + 1)/(k - s + 1) + 2' };

export default defineClaim({
  statement:
    'In the bit and the fault model, with sizes in units of the smallest page, Greedy LRU is (k + 3)-competitive, and ((k + 1)/(k − s + 1) + 2)-competitive against capacity s ≤ k.',
  source: feder('Theorem 13'),
  kind: 'upper',
  policy: 'reordering/greedy-lru',
  requires(params) {
    const hasOwnCosts = params.costs !== undefined || String(params.kinds).includes(':');
    return hasOwnCosts ? 'costs that follow from cost=bit or cost=fault' : (noMetric(params) ?? wholeSizes(params));
  },
  parts: {
    bit: { ...EQUAL, grid: 'k=2..3 r=2 kinds=1,2 cost=bit', deep: 'k=3..4 r=2..3 kinds=1,2,3 cost=bit' },
    'bit-smaller': {
      ...SMALLER,
      grid: 'k=3..4 s=2 r=2 kinds=1,2 cost=bit',
      deep: 'k=4 s=2..3 r=2..3 kinds=1,2 cost=bit',
    },
    fault: { ...EQUAL, grid: 'k=2..3 r=2 kinds=1,2 cost=fault', deep: 'k=3..4 r=2..3 kinds=1,2,3 cost=fault' },
    'fault-smaller': {
      ...SMALLER,
      grid: 'k=3..4 s=2 r=2 kinds=1,2 cost=fault',
      deep: 'k=4 s=2..3 r=2..3 kinds=1,2 cost=fault',
    },
  },
});
