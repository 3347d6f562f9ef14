import blossom from 'edmonds-blossom-fixed';
import type { Distance } from './path.js';

type Edge = readonly [number, number];

/**
 * An order of `stops` for a path from `from` to `to` that is at most 5/3 as long as the shortest. The distance must be
 * symmetric. Hoogeveen, "Analysis of Christofides' heuristic: some paths are more difficult than cycles".
 */
export function hoogeveen<Point>(from: Point, stops: readonly Point[], to: Point, distance: Distance<Point>): Point[] {
  const points = [from, ...stops, to];
  const last = points.length - 1;
  const lengths = points.map((point) => points.map((other) => distance(point, other)));
  const tree = spanningTree(lengths);

  // An Euler path needs an odd degree at its two ends and an even degree everywhere else.
  const wrongParity = points.map((_, vertex) => vertex === 0 || vertex === last);
  for (const vertex of tree.flat()) wrongParity[vertex] = !wrongParity[vertex];
  const unmatched = [...points.keys()].filter((vertex) => wrongParity[vertex]);
  const visits = new Set(eulerPath([...tree, ...cheapestMatching(unmatched, lengths)], points.length));
  return [...visits].filter((vertex) => vertex !== 0 && vertex !== last).map((vertex) => points[vertex]);
}

/** Prim's algorithm. */
function spanningTree(lengths: readonly number[][]): Edge[] {
  const nearestInTree = lengths.map(() => 0);
  const gap = (vertex: number): number => lengths[vertex][nearestInTree[vertex]];
  const outside = new Set([...lengths.keys()].slice(1));
  const tree: Edge[] = [];
  while (outside.size > 0) {
    const next = [...outside].reduce((best, vertex) => (gap(vertex) < gap(best) ? vertex : best));
    outside.delete(next);
    tree.push([nearestInTree[next], next]);
    for (const vertex of outside) {
      if (lengths[vertex][next] < gap(vertex)) nearestInTree[vertex] = next;
    }
  }
  return tree;
}

/** A perfect matching of an even number of vertices. */
export function cheapestMatching(vertices: readonly number[], lengths: readonly number[][]): Edge[] {
  const pairs = vertices.flatMap((_, right) => vertices.slice(0, right).map((__, left): Edge => [left, right]));
  const lengthOf = ([left, right]: Edge): number => lengths[vertices[left]][vertices[right]];
  const longest = pairs.reduce((most, pair) => Math.max(most, lengthOf(pair)), 0);
  const partners = blossom(
    pairs.map((pair) => [...pair, longest + 1 - lengthOf(pair)]),
    true,
  );
  return pairs
    .filter(([left, right]) => partners[left] === right)
    .map(([left, right]) => [vertices[left], vertices[right]]);
}

/** Hierholzer's algorithm, from vertex 0. */
function eulerPath(edges: readonly Edge[], vertices: number): number[] {
  const neighbours = Array.from({ length: vertices }, (): number[] => []);
  for (const [left, right] of edges) {
    neighbours[left].push(right);
    neighbours[right].push(left);
  }
  const backwards: number[] = [];
  const trail = [0];
  while (trail.length > 0) {
    const vertex = trail[trail.length - 1];
    const next = neighbours[vertex].pop();
    if (next === undefined) backwards.push(trail.pop() as number);
    else {
      neighbours[next].splice(neighbours[next].indexOf(vertex), 1);
      trail.push(next);
    }
  }
  return backwards.reverse();
}
