import { defineClaim } from 'worstcase';

export default defineClaim({
  statement: 'On two or more bins, no deterministic policy for bin stretching has a ratio below 4/3.',
  source: 'Azar and Regev, "On-line bin-stretching"',
  kind: 'lower',
  problem: 'bin-stretching',
  when: 'm >= 2',
  requires: ({ g }) => (Number(g) % 3 === 0 ? undefined : 'g to be a multiple of 3'),
  bound: '4/3',
  additive: '0',
  grid: 'm=3 g=3',
  deep: ['m=2..5 g=3', 'm=2..3 g=6'],
});
