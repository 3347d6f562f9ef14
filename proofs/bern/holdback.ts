import { defineClaim } from 'worstcase';
import { bern, onCircleWithForks } from './support/source.js';

export default defineClaim({
  statement: 'On the circle with k ≥ 2 servers, HOLDBACK, as we reconstruct it, is 3√(km)-competitive.',
  source: bern('Section 7'),
  kind: 'upper',
  policy: 'checkpoint/holdback',
  when: ['k >= 2', 's = k'],
  requires: onCircleWithForks,
  bound: '3 * sqrt(k*m)',
  grid: 'k=2 m=8,12',
  deep: ['k=2 m=8,18,32', 'k=3 m=6,12'],
});
