import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { compareRatios, type Ratio, ratioOf, ZERO } from '../../kernel/ratio.js';
import { allocate } from '../../tables/columns.js';
import { type Graph, requireExact, weightsOf } from './graph.js';
import { NONE, PathForest } from './path-forest.js';

const NODES_PER_CHECK = 0x3fff;
/** Passing over this many idle nodes takes about as long as following an edge. */
const IDLE_NODES_PER_EDGE = 8;

export interface CycleRatioOptions {
  /** Consider only what this node reaches. By default, paths start anywhere. */
  readonly start?: number;
  /** Ignore cycles up to this ratio, which is 0 by default. */
  readonly floor?: Fraction;
}

/**
 * Howard's policy iteration, in whole numbers, on longest paths at the best ratio so far. A path is
 * replaced only by a strictly higher one, so a cycle among the paths always has a larger ratio, and
 * ties and cycles of 0/0 never enter.
 */
export function largestCycleRatio(graph: Graph, budget: Budget, options: CycleRatioOptions = {}): CycleRatio {
  return new CycleRatio(graph, budget, options);
}

export class CycleRatio {
  /** The largest online/offline over all cycles, or the floor. A cycle of 0/0 counts as 0. */
  ratio: Ratio;
  /** The edges of a cycle with that ratio, in order. Empty if none is above the floor. */
  cycle: readonly number[] = [];
  /**
   * The potential, for a finite ratio p/q: the greatest q·online − p·offline of a path to each node,
   * or -Infinity if there is no path. No edge gains more than the height rises along it.
   */
  readonly height: Float64Array;
  readonly #paths: PathForest;
  /** 1 for a node whose edges have not been followed since its height changed. */
  readonly #stale: Uint8Array;
  readonly #start: number | undefined;
  #weights = weightsOf(ZERO);

  constructor(
    private readonly graph: Graph,
    private readonly budget: Budget,
    { start, floor = ZERO }: CycleRatioOptions,
  ) {
    this.ratio = floor;
    this.height = allocate(Float64Array, graph.nodes, budget);
    this.#paths = new PathForest(graph.nodes, budget);
    this.#stale = allocate(Uint8Array, graph.nodes, budget);
    this.#start = start;
    this.#solve();
  }

  /** The edges of a path that reaches the node's height. Only for a finite ratio. */
  pathTo(node: number): number[] {
    return this.#paths.pathTo(node);
  }

  #solve(): void {
    const { nodes } = this.graph;
    this.#evaluate(true);
    while (this.ratio !== 'inf' && this.#stale.includes(1)) {
      // Evaluating visits every node, so it waits until improving has done as much work.
      let work = 0;
      do work += this.#improve() + nodes / IDLE_NODES_PER_EDGE;
      while (work < nodes && this.#stale.includes(1));
      this.#evaluate(false);
    }
  }

  /** Follows the edges of every stale node, and returns how many those were. */
  #improve(): number {
    const { nodes, begin, end, target, online, offline } = this.graph;
    const { parent, edge: parentEdge } = this.#paths;
    const { height } = this;
    const stale = this.#stale;
    const { online: onlineWeight, offline: offlineWeight } = this.#weights;
    let followed = 0;
    for (let node = 0; node < nodes; node++) {
      if ((node & NODES_PER_CHECK) === 0) this.budget.check();
      if (stale[node] === 0) continue;
      stale[node] = 0;
      const from = height[node];
      const last = end[node];
      followed += last - begin[node];
      for (let edge = begin[node]; edge < last; edge++) {
        const next = target[edge];
        const reached = from + (onlineWeight * online[edge] - offlineWeight * offline[edge]);
        if (reached <= height[next]) continue;
        height[next] = reached;
        parent[next] = node;
        parentEdge[next] = edge;
        stale[next] = 1;
      }
    }
    return followed;
  }

  /** Takes the best cycle among the paths, if there is one, and measures every path at the ratio that results. */
  #evaluate(isFirst: boolean): void {
    let reweighed = isFirst;
    const order = this.#paths.cutCycles((cycle) => {
      reweighed = true;
      this.#consider(cycle);
    });
    if (this.ratio === 'inf') return;
    if (reweighed) this.#weighBy(this.ratio);
    this.#measure(order);
  }

  #consider(cycle: readonly number[]): void {
    const { online, offline } = this.graph.costsOf(cycle);
    const ratio = ratioOf(online, offline);
    const order = compareRatios(ratio, this.ratio);
    if (order < 0 || (order === 0 && cycle.length >= this.cycle.length)) return;
    this.ratio = ratio;
    this.cycle = cycle;
  }

  #weighBy(ratio: Fraction): void {
    this.#weights = weightsOf(ratio);
    requireExact(Math.max(this.#weights.online, this.#weights.offline) * this.graph.largestCost);
    this.#stale.fill(1);
  }

  #measure(order: Int32Array): void {
    const { online, offline } = this.graph;
    const { parent, edge: parentEdge } = this.#paths;
    const { height } = this;
    const start = this.#start;
    const { online: onlineWeight, offline: offlineWeight } = this.#weights;
    for (let index = 0; index < order.length; index++) {
      const node = order[index];
      let measured = start === undefined || node === start ? 0 : -Infinity;
      if (parent[node] !== NONE) {
        const edge = parentEdge[node];
        const reached = height[parent[node]] + (onlineWeight * online[edge] - offlineWeight * offline[edge]);
        if (reached > measured) measured = reached;
        else parent[node] = NONE;
      }
      requireExact(Math.abs(measured));
      if (measured === height[node]) continue;
      height[node] = measured;
      this.#stale[node] = 1;
    }
  }
}
