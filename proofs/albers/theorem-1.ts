import { defineClaim } from 'worstcase';
import { inPlainPaging } from '../support/lean.js';
import { plainPaging } from '../support/pages.js';
import { albers, CONDITIONS } from './support/source.js';

export default defineClaim({
  statement: 'With strong lookahead l, LRU(l) is (k − l)-competitive.',
  source: albers('Theorem 1'),
  kind: 'upper',
  policy: 'paging/lru-lookahead',
  when: CONDITIONS,
  requires: plainPaging,
  bound: 'k - l',
  grid: 'k=3..4 l=1..k-2',
  deep: 'k=3..6 l=1..k-2',
  lean: inPlainPaging(
    'albers_theorem_1',
    '0 ≤ l ≤ k − 2, with s = k, where Lean also shows that the ratio is no smaller',
  ),
});
