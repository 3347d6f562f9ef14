import { defineClaim } from 'worstcase';

export default defineClaim({
  statement:
    'In a task system of n states whose tasks cost 1/D of a move, no deterministic policy beats 2n − 1 − (n − 1)/D. As the tasks get smaller, this tends to the 2n − 1 of Borodin, Linial and Saks.',
  notInSource: true,
  kind: 'lower',
  problem: 'task-system',
  when: 'n >= 2',
  bound: '2*n - 1 - (n - 1)/D',
  grid: ['n=2 D=4', 'n=3 D=2'],
  deep: 'n=2..4 D=1..3',
});
