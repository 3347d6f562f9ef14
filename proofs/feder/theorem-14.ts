import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder } from './support/source.js';

export default defineClaim({
  statement:
    'No randomized policy with reordering and lookahead beats H(k), even against an optimum that does not reorder.',
  source: feder('Theorem 14'),
  kind: 'lower',
  problem: 'reordering',
  when: 's = k',
  requires: uniformPages,
  randomized: true,
  adversary: 'feder/random-blocks',
  bound: 'H(k)',
  grid: 'k=2..3 r_online=2 r_offline=1',
  deep: 'k=2..4 r_online=2 r_offline=1 l=2..3',
});
