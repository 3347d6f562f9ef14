import { defineClaim } from 'worstcase';

export default defineClaim({
  statement:
    'In page migration on three or more nodes, moving to a node after 2D remote requests from it is exactly 6D/(D + 1)-competitive, which is above 3 from D = 2 on.',
  notInSource: true,
  policy: 'migration/counter',
  when: 'n >= 3',
  bound: '6*D / (D + 1)',
  grid: 'n=3 D=2',
  deep: ['n=3 D=1..6', 'n=4 D=1..3'],
  parts: { upper: { kind: 'upper' }, tight: { kind: 'tight' } },
});
