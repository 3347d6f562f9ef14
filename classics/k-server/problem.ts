import { defineProblem, z } from 'worstcase';
import { flawOf, matchingCost, metricOf } from './metric.js';

/** The servers' points, ascending, so that equal placements are equal data. */
export type Placement = readonly number[];

// Manasse, McGeoch and Sleator, "Competitive algorithms for server problems". The servers may move in any way that
// brings one to the request, and pay the distance.
export default defineProblem({
  name: 'k-server',
  summary: 'one of k servers must go to each request, on a line or in any metric',
  params: {
    k: z.int().min(1).max(5).describe('servers, which all start at point 0'),
    s: z.int().min(1).max(5).optional().describe("the optimum's servers; k by default"),
    n: z.int().min(1).max(20).describe('the number of points'),
    distances: z
      .string()
      .regex(/^\d{1,6}([,;]\d{1,6})*$/, 'expected whole numbers below a million, as in 0,2,3;2,0,1;3,1,0')
      .optional()
      .meta({
        matrix: true,
        description: "a metric, as in '0,2,3;2,0,1;3,1,0', or the path of its file; a line with unit steps by default",
      }),
  },
  resources: { online: 'k', offline: 's' },
  examples: [{ k: 2, n: 4 }],
  requires: flawOf,
  requests: ({ n }) => n,
  start: ({ k }): Placement => new Array(k).fill(0),
  moves(servers, point, params) {
    const metric = metricOf(params);
    const serving = placements(params.k - 1, params.n).map((others) => ascending([...others, point]));
    return serving.map((to) => ({ to, cost: matchingCost(metric, servers, to) }));
  },
  picture: (servers) => ({ held: servers }),
  explain(servers, point, to) {
    const [left, reached] = [without(servers, to), without(to, servers)];
    if (left.length === 0) return `A server is already at ${point}`;
    return `${left.length === 1 ? 'A server moves' : 'Servers move'} from ${left.join(', ')} to ${reached.join(', ')}`;
  },
});

export function placements(k: number, n: number): Placement[] {
  if (k === 0) return [[]];
  return Array.from({ length: n }, (_, last) => placements(k - 1, last + 1).map((rest) => [...rest, last])).flat();
}

/** The placement after one server, given by its index, goes to a point. */
export function sent(servers: Placement, server: number, point: number): Placement {
  return ascending(servers.with(server, point));
}

/** One placement less the servers that another has at the same points. */
function without(servers: Placement, others: Placement): Placement {
  return others.reduce<Placement>(
    (rest, point) => (rest.includes(point) ? rest.toSpliced(rest.indexOf(point), 1) : rest),
    servers,
  );
}

function ascending(points: readonly number[]): Placement {
  return points.toSorted((left, right) => left - right);
}
