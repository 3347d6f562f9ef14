import { defineClaim } from 'worstcase';
import { bern, onCircleWithForks } from './support/source.js';

const atSize = (m: number, bound: string) => ({
  statement: `With one checkpoint on a circle of length m = ${m}, no randomized policy beats ${bound}.`,
  when: ['k = 1', 's = 1', `m = ${m}`],
  bound,
  grid: `k=1 m=${m}`,
});

export default defineClaim({
  statement: 'The best randomized ratios with one server on small circles.',
  source: bern('beside Section 10'),
  notInSource: true,
  kind: 'lower',
  problem: 'checkpoint',
  randomized: true,
  requires: onCircleWithForks,
  parts: { two: atSize(2, '9/8'), three: atSize(3, '83/66'), four: atSize(4, '6182390/4519293') },
});
