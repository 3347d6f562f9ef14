import { defineClaim } from 'worstcase';
import { plainPaging } from '../support/pages.js';
import { albers } from './support/source.js';

export default defineClaim({
  statement:
    'With strong lookahead l = k − 1 and no cap on the pages, no randomized policy beats 5/4 at k = 2, or 3/2 at k = 3.',
  source: albers('beside the remark after Theorem 8'),
  notInSource: true,
  kind: 'lower',
  problem: 'paging',
  randomized: true,
  when: ['2 <= k <= 3', 'l = k - 1', 's = k'],
  requires: plainPaging,
  bound: '(k + 3) / 4',
  grid: 'k=2 l=k-1',
  deep: 'k=2..3 l=k-1',
});
