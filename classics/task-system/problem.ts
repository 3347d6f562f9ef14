import { defineProblem, z } from 'worstcase';

// A uniform case of Borodin, Linial and Saks, "An optimal on-line algorithm for metrical task system".
// Request i costs 1 in state i and nothing elsewhere. A policy sees it, may change state for D, and then pays.
export default defineProblem({
  name: 'task-system',
  summary: 'a metrical task system: n states at distance D, and request i costs 1 in state i and nothing elsewhere',
  params: {
    n: z.int().min(1).max(32).describe('states; both sides start in state 0'),
    D: z.int().min(1).max(1000).describe('the cost of changing state'),
  },
  examples: [{ n: 3, D: 2 }],
  requests: ({ n }) => n,
  start: () => 0,
  moves: (from, task, { n, D }) =>
    Array.from({ length: n }, (_, to) => ({ to, cost: (to === from ? 0 : D) + (to === task ? 1 : 0) })),
  picture: (state) => ({ held: [state] }),
  explain(from, task, to) {
    return `Task ${task} is served in state ${to}${to === from ? '' : ` after a change from state ${from}`}`;
  },
});
