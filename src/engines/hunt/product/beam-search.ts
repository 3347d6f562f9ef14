import type Fraction from 'fraction.js';
import { ZERO } from '../../../kernel/ratio.js';
import type { ProductEdge, ProductGraph, ProductNode } from './product-graph.js';

/** A path from where a search began, by where it leads and what it has cost. */
export interface BeamPath {
  readonly node: ProductNode;
  readonly online: Fraction;
  /** `online` as a float. */
  readonly paid: number;
  readonly offline: number;
  readonly last?: { readonly edge: ProductEdge; readonly before: BeamPath };
}

/**
 * Breadth-first search over the paths of a product graph, which `narrow` turns into a beam search. A path is dropped
 * when one that is no longer reaches the same node at no less cost to the policy and no more to the offline side.
 */
export class BeamSearch {
  /** How many edges the paths in `layer` have. */
  length = 0;
  layer: BeamPath[];
  readonly #undominated = new Map<ProductNode, BeamPath[]>();

  constructor(
    private readonly graph: ProductGraph,
    start = graph.start,
  ) {
    this.layer = [{ node: start, online: ZERO, paid: 0, offline: 0 }];
  }

  /** Extends each path in every way, and shows `visit` each result. Returns false if `mustStop` ended it first. */
  grow(visit?: (path: BeamPath, isKept: boolean) => void, mustStop?: () => boolean): boolean {
    const next: BeamPath[] = [];
    for (const before of this.layer) {
      for (const input of this.graph.inputs(before.node)) {
        if (mustStop?.()) return false;
        const path = extended(before, this.graph.follow(before.node, input));
        const isKept = this.#admit(path);
        if (isKept) next.push(path);
        visit?.(path, isKept);
      }
    }
    this.layer = next.filter((path) => this.#undominated.get(path.node)?.includes(path));
    this.length++;
    return true;
  }

  /** Keeps the `width` paths with the highest rank, the best first. With `onePerNode`, no two end at the same node. */
  narrow(width: number, rankOf: (path: BeamPath) => number, onePerNode = false): void {
    const ranked = this.layer.map((path) => ({ path, rank: rankOf(path) }));
    ranked.sort((left, right) => right.rank - left.rank);
    const reached = new Set<ProductNode>();
    const distinct = onePerNode
      ? ranked.filter(({ path }) => !reached.has(path.node) && reached.add(path.node))
      : ranked;
    this.layer = distinct.slice(0, width).map(({ path }) => path);
    // A path that was cut off must not rule out a later one.
    this.#undominated.clear();
  }

  #admit(path: BeamPath): boolean {
    this.graph.meter.effort += 2;
    const rivals = this.#undominated.get(path.node) ?? [];
    if (rivals.some((rival) => dominates(rival, path))) return false;
    this.#undominated.set(path.node, [...rivals.filter((rival) => !dominates(path, rival)), path]);
    return true;
  }
}

export function edgesOf(path: BeamPath): ProductEdge[] {
  const edges: ProductEdge[] = [];
  for (let step = path.last; step !== undefined; step = step.before.last) edges.push(step.edge);
  return edges.reverse();
}

function extended(before: BeamPath, edge: ProductEdge): BeamPath {
  const { cost, paid } = edge.online;
  return {
    node: edge.to,
    online: cost.n === 0n ? before.online : before.online.add(cost),
    paid: before.paid + paid,
    offline: before.offline + edge.offline,
    last: { edge, before },
  };
}

function dominates(better: BeamPath, worse: BeamPath): boolean {
  return better.offline <= worse.offline && better.online.gte(worse.online);
}
