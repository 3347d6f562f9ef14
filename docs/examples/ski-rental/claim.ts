import { defineClaim } from 'worstcase';

export default defineClaim({
  statement: 'Buying on day B never costs more than 2 - 1/B times the optimum, and no deterministic policy does better',
  grid: 'B=1..10',
  parts: {
    upper: { kind: 'upper', policy: './problem.ts/break-even', bound: '2 - 1/B', additive: '0' },
    lower: { kind: 'lower', problem: './problem.ts', bound: '2 - 1/B', additive: '0' },
  },
});
