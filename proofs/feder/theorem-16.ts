import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { BOTH_REORDER, feder } from './support/source.js';

export default defineClaim({
  statement:
    'Window randomized marking that erases its marks r positions after each first phase is (2H(k) + 2)-competitive.',
  source: feder('Theorem 16'),
  kind: 'upper',
  policy: 'reordering/stepped-marking',
  when: ['s = k', ...BOTH_REORDER],
  requires: uniformPages,
  bound: '2*H(k) + 2',
  grid: 'k=2 r=2..3',
  deep: 'k=2..3 r=2..3',
});
