import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { START } from '../graph/graph.js';
import type { Product } from './product.js';

export const FIRST_ROUND_EDGES = 200;

/** Decides which nodes of a product to expand, a round at a time. */
export interface Frontier {
  isExpanded(node: number): boolean;
  /**
   * Expands more nodes, given the exact heights of the graph so far at a ratio that no cycle exceeds.
   * Returns false, and changes nothing, if those heights already cover the whole product.
   */
  advance(ratio: Fraction, height: Float64Array): boolean;
}

/** Expands every node, in the order of discovery. */
export class WholeFrontier implements Frontier {
  #expanded = 1;

  constructor(
    private readonly product: Product,
    private readonly budget: Budget,
  ) {
    product.expand(START);
  }

  isExpanded(node: number): boolean {
    return node < this.#expanded;
  }

  advance(): boolean {
    const { graph } = this.product;
    const goal = 4 * graph.edges + FIRST_ROUND_EDGES;
    if (this.#expanded === graph.nodes) return false;
    while (this.#expanded < graph.nodes && graph.edges < goal) {
      this.budget.tick();
      this.product.expand(this.#expanded++);
    }
    return true;
  }
}
