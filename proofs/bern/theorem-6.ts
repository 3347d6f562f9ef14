import { defineClaim } from 'worstcase';
import { bern, onCircleWithForks } from './support/source.js';

export default defineClaim({
  statement: 'Against an optimum with one server, the ratio of any policy with k servers is Ω(m^(1/(2^(k+1) − 1))).',
  source: bern('Theorem 6'),
  kind: 'trend',
  problem: 'checkpoint',
  when: 's = 1',
  requires: onCircleWithForks,
  over: 'm',
  atLeast: '1 / (2^(k + 1) - 1)',
  grid: ['k=1 s=1 m=2,4,8', 'k=2 s=1 m=4,6,8'],
  deep: ['k=1 s=1 m=4,8,16', 'k=2 s=1 m=4,8,12'],
});
