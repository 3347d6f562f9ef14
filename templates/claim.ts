import { defineClaim } from 'worstcase';

// A claim is checked at each point of its grid. Lower the bound to 'k - 1' to see it refuted.
export default defineClaim({
  statement: 'FIFO is k-competitive',

  // 'upper' says that the policy's ratio is at most the bound, and 'tight' that it is at least the bound.
  // 'lower' says that no policy does better, and takes a problem in place of a policy.
  kind: 'upper',

  // A built-in policy, or a path from this file, such as './mine.ts'.
  policy: 'paging/fifo',

  // An expression over the parameters, such as 'k/(k-s+1)' or '2*H(k)'.
  bound: 'k',

  // Points that break a condition are skipped. Here s is the optimum's cache size, which is k by default.
  when: 's <= k',

  // Written as on the command line. `verify --deep` uses the second.
  grid: 'k=2..4',
  deep: 'k=2..6',
});
