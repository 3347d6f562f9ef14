import { defineClaim } from 'worstcase';
import { bern, onCircleWithForks } from './support/source.js';

export default defineClaim({
  statement: 'With one server, the best ratio that a deterministic policy can have grows as m^(1/3).',
  source: bern('Section 10'),
  kind: 'trend',
  problem: 'checkpoint',
  when: ['k = 1', 's = 1'],
  requires: onCircleWithForks,
  over: 'm',
  atLeast: '1/3',
  atMost: '1/3',
  grid: ['k=1 m=2,4,8', 'k=1 m=3,6,9'],
  deep: ['k=1 m=4,8,16,24', 'k=1 m=5,10,20'],
});
