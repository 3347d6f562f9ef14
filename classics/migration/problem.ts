import { defineProblem, z } from 'worstcase';

// The uniform case of Black and Sleator, "Competitive algorithms for replication and migration problems".
// A request from a node that lacks the page costs 1. Only after a request is paid for may the page move, for D.
export default defineProblem({
  name: 'migration',
  summary: 'page migration: a request from another node costs 1, and then the page may move for D',
  params: {
    n: z.int().min(1).max(32).describe('nodes, at distance 1 from each other; the page starts at node 0'),
    D: z.int().min(1).max(1000).describe('the cost of moving the page'),
  },
  examples: [{ n: 3, D: 2 }],
  requests: ({ n }) => n,
  start: () => 0,
  moves: (holder, node, { n, D }) =>
    Array.from({ length: n }, (_, to) => ({ to, cost: (node === holder ? 0 : 1) + (to === holder ? 0 : D) })),
  picture: (holder) => ({ held: [holder] }),
  explain(holder, node, to) {
    const access = node === holder ? `Node ${node} has the page` : `Node ${node} reads the page from node ${holder}`;
    return to === holder ? access : `${access}, and then the page moves to node ${to}`;
  },
});
