import { defineClaim, type Lab } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

const LOWER_10 = 'max(k/(k - s + 1), r/(2*(2*k - s)), r/(k - s + l))';
const UPPER_12 = 'k/(k - s + 1) + 2*r/(k - s + min(k, l)) + 2';
const LOWER_17 = 'max(H(k), r/k)';
const UPPER_19 = '4*H(k) + 9.011*r/k + 7.011';

function within(upper: string, allowed: string) {
  return (_: unknown, lab: Lab): true | string =>
    lab.holds(`${upper} <= ${allowed}`) ||
    `the upper bound is ${lab.value(upper).round(3)}, and the factor allows ${lab.value(allowed).round(3)}`;
}

export default defineClaim({
  statement: 'Modified LRU and modified marking are within constant factors of the lower bounds.',
  source: feder('Section 1'),
  problem: 'reordering',
  when: 's <= k',
  parts: {
    five: {
      statement: "Modified LRU's ratio is at most 5 times Theorem 10's lower bound.",
      note: 'The algorithm is within this factor at every point that was checked. But the factor does not follow from Theorems 10 and 12 alone: at k = 2, s = 1, r = 4 and l = 3 their bounds are 1 and 17/3.',
      kind: 'upper',
      policy: 'reordering/modified-lru',
      when: ['s <= k', ...ONLY_OPTIMUM_REORDERS],
      requires: uniformPages,
      bound: `5 * ${LOWER_10}`,
      grid: ['k=2 s=1 r=4 l=3', 'k=2 r=3 l=2'],
      deep: ['k=2 s=1 r=4..5 l=3..4', 'k=2..3 s=2 r=3..4 l=2'],
    },
    'five-equal': {
      statement: "With s = k, Theorem 12's bound is at most 5 times Theorem 10's.",
      kind: 'property',
      when: 's = k',
      holds: within('k + 2*ceil(r / min(k, l))', '5 * max(k, r/k, r/l)'),
      grid: ['k=1 r=1 r_online=1', 'k=3 r=10 r_online=1 l=3'],
      deep: 'k=1,3 r=1,4,10 r_online=1 l=1,9',
    },
    'five-corrected': {
      statement: "Theorem 12's bound is at most 2 more than 5 times Theorem 10's.",
      kind: 'property',
      holds: within(UPPER_12, `5 * ${LOWER_10} + 2`),
      grid: ['k=2 s=1 r=6 r_online=1 l=6', 'k=4 s=2 r=16 r_online=1 l=12'],
      deep: 'k=4 s=1,2,4 r=2,16 r_online=1 l=1,12',
    },
    thirteen: {
      statement: "The ratio of marking in blocks is at most 13.011 times Theorem 17's lower bound.",
      note: 'The algorithm is within this factor at every point that was checked. But the factor does not follow from Theorems 17 and 19 alone: at k = 2 and r = 3 their bounds are 3/2 and about 26.5.',
      kind: 'upper',
      policy: 'reordering/block-marking',
      when: ['s = k', 'alpha = 0.778', ...ONLY_OPTIMUM_REORDERS],
      requires: uniformPages,
      bound: `13.011 * ${LOWER_17}`,
      grid: 'k=2 r=2..3',
      deep: ['k=2 r=2..4', 'k=3 r=2..3'],
    },
    'thirteen-corrected': {
      statement: "Theorem 19's bound is at most 7.011 more than 13.011 times Theorem 17's.",
      kind: 'property',
      holds: within(UPPER_19, `13.011 * ${LOWER_17} + 7.011`),
      grid: ['k=2 r=3', 'k=100 r=519'],
      deep: 'k=2,100 r=1,3,519',
    },
  },
});
