import { defineClaim, type Lab } from 'worstcase';
import { feder } from './support/source.js';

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
  statement: 'For policies that do not reorder, the upper bounds are within constant factors of the lower bounds.',
  source: feder('Section 1'),
  kind: 'property',
  problem: 'reordering',
  when: 's <= k',
  parts: {
    'five-equal': {
      statement: "With s = k, Theorem 12's bound is at most 5 times Theorem 10's.",
      when: 's = k',
      holds: within('k + 2*ceil(r / min(k, l))', '5 * max(k, r/k, r/l)'),
      grid: ['k=1 r=1 r_online=1', 'k=3 r=10 r_online=1 l=3'],
      deep: 'k=1,3 r=1,4,10 r_online=1 l=1,9',
    },
    five: {
      statement: "Theorem 12's bound is at most 5 times Theorem 10's.",
      erratum:
        "The factor leaves out that bound's additive 2. This concerns the two bounds, not the policy's true ratio.",
      holds: within(UPPER_12, `5 * ${LOWER_10}`),
      grid: ['k=2 s=1 r=6 r_online=1 l=6', 'k=4 s=2 r=16 r_online=1 l=12'],
    },
    'five-corrected': {
      statement: "Theorem 12's bound is at most 2 more than 5 times Theorem 10's.",
      holds: within(UPPER_12, `5 * ${LOWER_10} + 2`),
      grid: ['k=2 s=1 r=6 r_online=1 l=6', 'k=4 s=2 r=16 r_online=1 l=12'],
      deep: 'k=4 s=1,2,4 r=2,16 r_online=1 l=1,12',
    },
    thirteen: {
      statement: "Theorem 19's bound is at most 13.011 times Theorem 17's.",
      erratum:
        "The factor leaves out that bound's additive 7.011. This concerns the two bounds, not the policy's true ratio.",
      holds: within(UPPER_19, `13.011 * ${LOWER_17}`),
      grid: ['k=2 r=3', 'k=100 r=519'],
    },
    'thirteen-corrected': {
      statement: "Theorem 19's bound is at most 7.011 more than 13.011 times Theorem 17's.",
      holds: within(UPPER_19, `13.011 * ${LOWER_17} + 7.011`),
      grid: ['k=2 r=3', 'k=100 r=519'],
      deep: 'k=2,100 r=1,3,519',
    },
  },
});
