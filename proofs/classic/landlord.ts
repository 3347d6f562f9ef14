import { defineClaim } from 'worstcase';
import { wholeSizes } from '../support/pages.js';

export default defineClaim({
  statement: 'Landlord is k/(k − s + 1)-competitive, whatever the sizes and costs.',
  source: 'Young, "On-line file caching"',
  kind: 'upper',
  policy: 'generalized/landlord',
  when: 's <= k',
  // The theorem counts sizes in whole units.
  requires: wholeSizes,
  bound: 'k / (k - s + 1)',
  vary: true,
  grid: ['k=2 kinds=1:1,1:3', 'k=3 s=2 kinds=1:1,2:3'],
  deep: ['k=2..4 s=2..k kinds=1:1,1:3', 'k=3..4 s=2..k kinds=1:1,2:3', 'k=4 s=3..4 sizes=1,1,2,2,3 costs=1,4,2,5,3'],
});
