import { defineClaim } from 'worstcase';
import { plainPaging } from '../support/pages.js';
import { albers } from './support/source.js';

export default defineClaim({
  statement: 'With strong lookahead l = k − 1 and no cap on the pages, LRU(l) is exactly 2-competitive.',
  source: albers('beside the remark after Theorem 8'),
  notInSource: true,
  policy: 'paging/lru-lookahead',
  when: ['l = k - 1', 'k >= 3', 's = k'],
  requires: plainPaging,
  grid: 'k=3..4 l=k-1',
  deep: 'k=3..5 l=k-1',
  parts: {
    upper: { kind: 'upper', bound: 2 },
    tight: { kind: 'tight', bound: 2 },
  },
});
