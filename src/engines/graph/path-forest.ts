import type { Budget } from '../../kernel/budget.js';
import { allocate } from '../../tables/columns.js';

export const NONE = -1;

const UNSEEN = 0;
const CLIMBING = 1;
const PLACED = 2;

/** The best known path to each node, as the edge by which it comes and the node that this edge leaves. */
export class PathForest {
  readonly parent: Int32Array;
  readonly edge: Int32Array;
  readonly #order: Int32Array;
  readonly #marks: Uint8Array;

  constructor(nodes: number, budget: Budget) {
    this.parent = allocate(Int32Array, nodes, budget).fill(NONE);
    this.edge = allocate(Int32Array, nodes, budget);
    this.#order = allocate(Int32Array, nodes, budget);
    this.#marks = allocate(Uint8Array, nodes, budget);
  }

  /** The edges from the node's root down to it. */
  pathTo(node: number): number[] {
    const path: number[] = [];
    for (let at = node; this.parent[at] !== NONE; at = this.parent[at]) path.push(this.edge[at]);
    return path.reverse();
  }

  /** Cuts each cycle of parents open and hands its edges to `found`. Returns the nodes, parents first. */
  cutCycles(found: (cycle: number[]) => void): Int32Array {
    const { parent } = this;
    const order = this.#order;
    const marks = this.#marks.fill(UNSEEN);
    let placed = 0;
    for (let node = 0; node < order.length; node++) {
      // The nodes of one climb are stacked in the free end of `order`.
      let top = order.length;
      let at = node;
      for (; at !== NONE && marks[at] === UNSEEN; at = parent[at]) {
        marks[at] = CLIMBING;
        order[--top] = at;
      }
      if (at !== NONE && marks[at] === CLIMBING) found(this.#cutAbove(order[top]));
      for (; top < order.length; top++) {
        marks[order[top]] = PLACED;
        order[placed++] = order[top];
      }
    }
    return order;
  }

  #cutAbove(node: number): number[] {
    const last = this.parent[node];
    this.parent[node] = NONE;
    return [...this.pathTo(last), this.edge[node]];
  }
}
