import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

export default defineClaim({
  statement: 'Window randomized marking is (4H(k) + 2)-competitive.',
  source: feder('Theorem 15'),
  kind: 'upper',
  policy: 'reordering/window-marking',
  when: ['s = k', ...BOTH_REORDER],
  requires: uniformPages,
  bound: '4*H(k) + 2',
  grid: 'k=2 r=2..3',
  deep: 'k=2..3 r=2..3',
});
