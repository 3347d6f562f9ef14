import { defineClaim } from 'worstcase';
import { bern, onCircleWithForks } from './support/source.js';

export default defineClaim({
  statement: 'With forks and more servers, the best ratio grows as m^(1/2).',
  source: bern('Section 10'),
  kind: 'trend',
  problem: 'checkpoint',
  over: 'm',
  parts: {
    'three-servers': {
      when: ['k >= 3', 's = k', 'm > k'],
      requires: onCircleWithForks,
      atLeast: '1/2',
      open: 'The circles that can be solved are hardly longer than the number of servers, too short to show the exponent.',
      grid: 'k=3 m=4..6',
    },
    'two-servers': {
      statement: 'With two servers, a player that does not fork has a ratio that grows at least as m^(1/2).',
      when: ['k = 2', 's = 2', 'm > k'],
      requires: ({ topology, forks }) =>
        topology === 'circle' && forks === 'offline' ? undefined : 'the circle, and forks=offline',
      atLeast: '1/2',
      grid: ['k=2 forks=offline m=3..5', 'k=2 forks=offline m=4..6'],
      deep: ['k=2 forks=offline m=3,5,7', 'k=2 forks=offline m=4,6,8'],
    },
    halfway: {
      statement:
        'The ratio of always moving halfway grows faster than m^(1/2). The paper says only that this policy is poor.',
      policy: 'checkpoint/halfway',
      when: 's = k',
      atLeast: '3/4',
      grid: ['k=1 m=16,32,64', 'k=2 m=6,9,14'],
      deep: ['k=1 m=32,64,128,256', 'k=2 m=12,24,48'],
    },
    line: {
      statement: 'On the line, with one more server fixed at 0, HOLDBACK is O(√(km))-competitive.',
      policy: 'checkpoint/holdback',
      when: 's = k',
      requires: ({ topology }) => (topology === 'anchored' ? undefined : 'topology=anchored'),
      atMost: '1/2',
      grid: ['k=1 topology=anchored m=4,9,16,25', 'k=2 topology=anchored m=5,8,13'],
      deep: ['k=1 topology=anchored m=16,36,64', 'k=2 topology=anchored m=8,13,18,25'],
    },
  },
});
