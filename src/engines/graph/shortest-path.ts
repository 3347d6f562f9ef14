import type { Budget } from '../../kernel/budget.js';
import { allocate } from '../../tables/columns.js';
import type { Graph } from './graph.js';

/** A path that runs into a cycle, both as edges. */
export interface EdgeLasso {
  readonly prefix: readonly number[];
  readonly cycle: readonly number[];
}

/** The fewest edges from `from` to a node that passes `isGoal`, along edges that `allows`. Absent if there is no path. */
export function shortestPath(
  graph: Graph,
  from: number,
  isGoal: (node: number) => boolean,
  budget: Budget,
  allows: (source: number, edge: number) => boolean = () => true,
): number[] | undefined {
  // Indexed by place in the queue, so that a short search touches little memory.
  const queue = [from];
  const parentPlaces = [0];
  const edges = [0];
  const seen = allocate(Uint8Array, graph.nodes, budget);
  seen[from] = 1;
  for (let place = 0; place < queue.length; place++) {
    budget.tick();
    const node = queue[place];
    if (isGoal(node)) {
      const path: number[] = [];
      for (let at = place; at !== 0; at = parentPlaces[at]) path.push(edges[at]);
      return path.reverse();
    }
    for (let edge = graph.begin[node]; edge < graph.end[node]; edge++) {
      if (seen[graph.target[edge]] === 1 || !allows(node, edge)) continue;
      seen[graph.target[edge]] = 1;
      queue.push(graph.target[edge]);
      parentPlaces.push(place);
      edges.push(edge);
    }
  }
  return undefined;
}

/** The shortest way into a cycle that `start` reaches, and the cycle turned so that it begins there. */
export function lassoInto(graph: Graph, start: number, cycle: readonly number[], budget: Budget): EdgeLasso {
  const turnTo = new Map(cycle.map((edge, index) => [graph.target[edge], index + 1]));
  const prefix = shortestPath(graph, start, (node) => turnTo.has(node), budget);
  if (prefix === undefined) throw new Error('the cycle cannot be reached from the start');
  const turn = turnTo.get(prefix.length === 0 ? start : graph.target[prefix[prefix.length - 1]]);
  return { prefix, cycle: [...cycle.slice(turn), ...cycle.slice(0, turn)] };
}
