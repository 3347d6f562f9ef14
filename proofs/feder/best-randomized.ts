import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

const ONE_PAGE = ['k = 1', 's = 1', ...BOTH_REORDER];

export default defineClaim({
  statement: 'The best randomized ratio is higher than the 5/4 of Theorem 3.',
  source: feder('beside Theorem 3'),
  notInSource: true,
  kind: 'lower',
  problem: 'reordering',
  randomized: true,
  requires: uniformPages,
  parts: {
    windows: {
      statement:
        'With a cache of one page, no randomized policy beats 13/10 with a window of r = 2, or 27/20 at r = 3. Feder et al. prove 5/4.',
      when: [...ONE_PAGE, '2 <= r <= 3', 'l = r'],
      bound: '(r + 24) / 20',
      grid: 'r=2',
      deep: 'r=2..3',
    },
    lookahead: {
      statement: 'With a cache of one page, a window of r = 2 and lookahead l = 3, no randomized policy beats 54/43.',
      when: [...ONE_PAGE, 'r = 2', 'l = 3'],
      bound: '54/43',
      grid: 'r=2 l=3',
    },
  },
});
