import { defineProblem, z } from 'worstcase';
import { flawOf, type Metric, metricOf } from './metric.js';

/** The servers' points, ascending, so that equal placements are equal data. */
export type Placement = readonly number[];

// The k-server problem of Manasse, McGeoch and Sleator. A server must go to each request, and pays the distance.
export default defineProblem({
  name: 'k-server',
  params: {
    k: z.int().min(1).max(5).describe('servers, which all start at point 0'),
    n: z.int().min(1).max(20).describe('points'),
    distances: z
      .string()
      .regex(/^\d+([,;]\d+)*$/, 'expected whole numbers, as in 0,2,3;2,0,1;3,1,0')
      .optional()
      .describe('a metric; by default the points are 0 to n - 1 on a line'),
  },
  requires: flawOf,
  requests: ({ n }) => n,
  start: ({ k }): Placement => new Array(k).fill(0),
  moves(servers, point, params) {
    const metric = metricOf(params);
    const serving = placements(params.k, params.n).filter((to) => to.includes(point));
    return serving.map((to) => ({ to, cost: matchingCost(metric, servers, to) }));
  },
  picture: (servers) => ({ held: servers }),
});

export function placements(k: number, n: number): Placement[] {
  if (k === 0) return [[]];
  return Array.from({ length: n }, (_, last) => placements(k - 1, last + 1).map((rest) => [...rest, last])).flat();
}

/** The placement after one server, given by its index, goes to a point. */
export function sent(servers: Placement, server: number, point: number): Placement {
  return servers.with(server, point).sort((left, right) => left - right);
}

/** The least total distance that takes the servers from one placement to another. */
export function matchingCost(metric: Metric, [first, ...rest]: Placement, to: Placement): number {
  if (to.length === 0) return 0;
  const costs = to.map((point, index) => metric[first][point] + matchingCost(metric, rest, to.toSpliced(index, 1)));
  return Math.min(...costs);
}
