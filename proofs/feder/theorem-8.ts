import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder } from './support/source.js';

export default defineClaim({
  statement:
    'No deterministic policy with reordering and lookahead beats k/(k − s + 1), even against an optimum that does not reorder.',
  source: feder('Theorem 8'),
  kind: 'lower',
  problem: 'reordering',
  when: 's <= k',
  requires: uniformPages,
  adversary: 'feder/blocks',
  bound: 'k / (k - s + 1)',
  grid: ['k=2 r_online=2 r_offline=1 l=2..3', 'k=3 s=2 r_online=2 r_offline=1'],
  deep: 'k=2..4 s=2..k r_online=2..3 r_offline=1 l=4',
});
