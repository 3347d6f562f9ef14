import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { albers } from './support/source.js';

// Seeing l positions, with a window of 1, is weak lookahead.
export default defineClaim({
  statement: 'Seeing a fixed number of further requests does not help: no deterministic policy is better than k.',
  source: albers('Section 1'),
  kind: 'lower',
  problem: 'reordering',
  when: ['r_online = 1', 'r_offline = 1', 's = k'],
  requires: uniformPages,
  bound: 'k',
  grid: 'k=2 r=1 l=2..3 pages=k+1',
  deep: 'k=2..3 r=1 l=2..5 pages=k+1',
});
