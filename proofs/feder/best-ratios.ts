import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

export default defineClaim({
  statement: 'The best deterministic ratio is higher than Theorems 3, 5 and 8 give.',
  source: feder('beside Theorems 3, 5 and 8'),
  notInSource: true,
  kind: 'lower',
  problem: 'reordering',
  requires: uniformPages,
  parts: {
    'window-3': {
      statement: 'With a cache of one page and a window of r = 3, no deterministic policy beats 5/3.',
      when: ['k = 1', 's = 1', 'r = 3', 'l = r', ...BOTH_REORDER],
      bound: '5/3',
      grid: ['r=3', 'r=3 pages=4'],
    },
    'window-4': {
      statement: 'With a cache of one page and a window of r = 4 or 5, no deterministic policy beats 7/4.',
      when: ['k = 1', 's = 1', '4 <= r <= 5', 'l = r', ...BOTH_REORDER],
      bound: '7/4',
      grid: 'r=4 pages=4',
      deep: ['r=4', 'r=5'],
    },
    lookahead: {
      statement:
        'With a cache of one page, a window of r = 3 and lookahead l = 5, no deterministic policy beats 11/7. Feder et al. prove 3/2.',
      when: ['k = 1', 's = 1', 'r = 3', 'l = 5', ...BOTH_REORDER],
      bound: '11/7',
      grid: 'r=3 l=5',
    },
    'two-pages': {
      statement: 'With k = r = 2 and both sides reordering, no deterministic policy beats 9/4. Feder et al. prove 2.',
      when: ['k = 2', 's = 2', 'r = 2', 'l = r', ...BOTH_REORDER],
      bound: '9/4',
      grid: 'k=2 r=2 pages=4',
      deep: 'k=2 r=2 pages=4..5',
    },
  },
});
