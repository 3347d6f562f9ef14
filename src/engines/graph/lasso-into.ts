import type { Budget } from '../../kernel/budget.js';
import { allocate } from '../../tables/columns.js';
import type { Graph } from './graph.js';

/** The shortest way into a cycle that `start` reaches, and the cycle turned so that it begins there. Both are edges. */
export function lassoInto(
  graph: Graph,
  start: number,
  cycle: readonly number[],
  budget: Budget,
): { prefix: number[]; cycle: number[] } {
  const turnTo = new Map(cycle.map((edge, index) => [graph.target[edge], index + 1]));
  // Indexed by place in the queue, so that a short search touches little memory.
  const queue = [start];
  const parentPlaces = [0];
  const edges = [0];
  const seen = allocate(Uint8Array, graph.nodes, budget);
  seen[start] = 1;
  for (const [place, node] of queue.entries()) {
    budget.tick();
    const turn = turnTo.get(node);
    if (turn !== undefined) {
      const prefix: number[] = [];
      for (let at = place; at !== 0; at = parentPlaces[at]) prefix.push(edges[at]);
      return { prefix: prefix.reverse(), cycle: [...cycle.slice(turn), ...cycle.slice(0, turn)] };
    }
    for (let edge = graph.begin[node]; edge < graph.end[node]; edge++) {
      if (seen[graph.target[edge]] === 1) continue;
      seen[graph.target[edge]] = 1;
      queue.push(graph.target[edge]);
      parentPlaces.push(place);
      edges.push(edge);
    }
  }
  throw new Error('the cycle cannot be reached from the start');
}
