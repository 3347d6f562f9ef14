import type { Lasso } from '../../../kernel/lasso.js';
import { compareRatios, type Ratio, ratioOf } from '../../../kernel/ratio.js';
import type { EdgeCosts } from '../../graph/graph.js';
import type { CommonDenominator } from '../cost-coding.js';
import type { OfflineProduct } from '../offline-product.js';
import type { Listing } from './listing.js';

export interface FoundCycle {
  readonly ratio: Ratio;
  readonly lasso: Lasso;
}

interface Reached {
  readonly height: number;
  readonly edges: readonly number[];
}

/** Spells paths of listed pairs as requests, by storing just their edges in the product's graph. */
export class ListedPaths {
  constructor(
    private readonly product: OfflineProduct<CommonDenominator>,
    private readonly listing: Listing,
    private readonly weights: EdgeCosts,
  ) {}

  /** The sequence that reaches the pair's height. */
  sequenceTo(pair: number): Lasso {
    return this.product.spell(this.#edgesAlong(this.listing.highestPath(pair)), []);
  }

  best(cycles: readonly (readonly number[])[]): FoundCycle {
    const measured = cycles.map((pairs) => {
      const edges = this.#edgesAlong(pairs);
      const { online, offline } = this.product.graph.costsOf(edges);
      return { entry: pairs[0], edges, ratio: ratioOf(online, offline) };
    });
    const [{ entry, edges, ratio }] = measured.sort((left, right) => compareRatios(right.ratio, left.ratio));
    return { ratio, lasso: this.product.spell(this.#edgesAlong(this.listing.firstPath(entry)), edges) };
  }

  #edgesAlong(pairs: readonly number[]): number[] {
    const nodes = pairs.map((pair) => this.product.readyNode(this.listing.first(pair), this.listing.second(pair)));
    return nodes.slice(1).flatMap((node, index) => this.#highestAnswer(nodes[index], node));
  }

  /** The edges of the highest path between two ready nodes that are one arrival apart. */
  #highestAnswer(from: number, to: number): readonly number[] {
    const { product, weights } = this;
    const { graph } = product;
    const best = new Map<number, Reached>();
    const open: [number, Reached][] = [[from, { height: 0, edges: [] }]];
    // The iterator also visits what is added on the way.
    for (const [node, { height, edges }] of open) {
      if (node >= graph.nodes || graph.begin[node] === graph.end[node]) product.expand(node);
      for (let edge = graph.begin[node]; edge < graph.end[node]; edge++) {
        const next = graph.target[edge];
        const reached = height + weights.online * graph.online[edge] - weights.offline * graph.offline[edge];
        const leadsThere = product.policyState(next) === product.policyState(to);
        if (!leadsThere || reached <= (best.get(next)?.height ?? -Infinity)) continue;
        const way = { height: reached, edges: [...edges, edge] };
        best.set(next, way);
        if (!product.isReady(next)) open.push([next, way]);
      }
    }
    const found = best.get(to);
    if (found === undefined) throw new Error('a listed pair does not follow from its source');
    return found.edges;
  }
}
