import { defineClaim } from 'worstcase';

export default defineClaim({
  statement: 'A new page that starts behind at least k − 1 others keeps the policy k-competitive.',
  kind: 'upper',
  policy: './insert-at.ts',
  when: 't >= k - 1',
  bound: 'k',
  grid: 'k=2..4 t=k-1..k',
});
