import { defineProblem, z } from 'worstcase';

/** A set of offline vertices, ascending, so that equal sets are equal data. */
export type Vertices = readonly number[];

// Karp, Vazirani and Vazirani, "An optimal algorithm for on-line bipartite matching". A request is the set of
// neighbours of a new vertex, which may be matched to a free one of them. The state is the free vertices.
export default defineProblem({
  name: 'matching',
  summary: 'online bipartite matching: each request may take a free one of its neighbours, for a gain of 1',
  objective: 'gain',
  params: {
    n: z
      .int()
      .min(1)
      .max(8)
      .describe('the number of offline vertices. A request is a nonempty set of them, such as [0,2]'),
  },
  examples: [{ n: 3 }],
  requests: ({ n }) => subsets(n).filter((neighbours) => neighbours.length > 0),
  start: ({ n }): Vertices => Array.from({ length: n }, (_, vertex) => vertex),
  moves: (free, neighbours) => [
    ...neighbours.filter((vertex) => free.includes(vertex)).map((vertex) => ({ to: without(free, vertex), gain: 1 })),
    { to: free, gain: 0 },
  ],
  picture: (free) => ({ note: `free ${free.join(' ') || 'none'}` }),
  explain(free, neighbours, to) {
    const taken = free.find((vertex) => !to.includes(vertex));
    if (taken !== undefined) return `The new vertex is matched to ${taken}`;
    const canMatch = neighbours.some((vertex) => free.includes(vertex));
    return `The new vertex ${canMatch ? 'is left unmatched' : 'has no free neighbour'}`;
  },
});

export function without(vertices: Vertices, vertex: number): Vertices {
  return vertices.filter((other) => other !== vertex);
}

function subsets(n: number): Vertices[] {
  if (n === 0) return [[]];
  const smaller = subsets(n - 1);
  return [...smaller, ...smaller.map((subset) => [...subset, n - 1])];
}
