import { defineClaim } from 'worstcase';
import { hosseini } from './support/source.js';

/** The paper's 1 4 3 2 1 4, with items numbered from 0. */
const REQUESTS = [0, 3, 2, 1, 0, 3];

export default defineClaim({
  statement: 'On the example of Table 1, LFD costs 27 where 18 is possible.',
  source: hosseini('Table 1'),
  kind: 'figure',
  problem: 'generalized',
  when: ['k = 2', 's = 2'],
  requires: ({ costs, sizes }) => (costs === '1,1,5,10' && sizes === undefined ? undefined : 'the items of Table 1'),
  grid: 'k=2 costs=1,1,5,10',
  parts: {
    lfd: { printed: '27', compute: (lab) => lab.cost('lfd', REQUESTS) },
    optimum: { printed: '18', compute: (lab) => lab.optimum(REQUESTS) },
    sizes: {
      statement:
        'LFD also pays more than the optimum where only the sizes differ. The paper gives no example; this is ours.',
      when: ['k = 4', 's = 4'],
      requires: ({ costs, sizes }) => (sizes === '1,1,2,2' && costs === undefined ? undefined : 'sizes=1,1,2,2'),
      grid: 'k=4 sizes=1,1,2,2',
      printed: '> 0',
      compute(lab) {
        const requests = [0, 1, 2, 3, 2, 0, 1];
        return lab.cost('lfd', requests).sub(lab.optimum(requests));
      },
    },
  },
});
