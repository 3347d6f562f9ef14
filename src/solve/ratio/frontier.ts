import type Fraction from 'fraction.js';
import type { Budget } from '../../core/budget.js';
import { withRoom } from '../graph/columns.js';
import { HeightQueue } from './height-queue.js';
import type { Product } from './product.js';

const FIRST_ROUND_EDGES = 200;
/** A policy with endless states could fill the top of the queue for ever, so the oldest node gets its turn too. */
const EXPANSIONS_PER_OLDEST = 16;
/** Past this many comparisons, expanding a node is cheaper than ruling it out. */
const MOST_COMPARISONS = 64;

/** Decides which nodes of a product to expand, a round at a time. */
export interface Frontier {
  readonly bytes: number;
  isExpanded(node: number): boolean;
  /**
   * Expands more nodes, given the exact heights of the graph so far at a ratio that no cycle exceeds.
   * Returns false, and changes nothing, if those heights already cover the whole product.
   */
  advance(ratio: Fraction, height: Float64Array): boolean;
}

/** Expands every node, in the order of discovery. */
export class WholeFrontier implements Frontier {
  readonly bytes = 0;
  #expanded = 1;

  constructor(
    private readonly product: Product,
    private readonly budget: Budget,
  ) {
    product.expand(0);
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

/**
 * Expands the highest nodes first, and leaves out a node if an expanded one with the same policy
 * state is higher by at least what catching up with it would cost the offline side.
 */
export class PrunedFrontier implements Frontier {
  #expanded = new Uint8Array(1);
  /** By policy state: its expanded resting nodes, those that lately ruled another out first. */
  readonly #peers: (number[] | undefined)[] = [];
  #height: Float64Array = new Float64Array(0);
  #queue = new HeightQueue();
  #onlineWeight = 1;
  #offlineWeight = 0;

  constructor(
    private readonly product: Product,
    private readonly catchUp: (from: number, to: number) => number,
    private readonly budget: Budget,
  ) {
    this.#expand(0);
  }

  get bytes(): number {
    return this.#expanded.byteLength;
  }

  isExpanded(node: number): boolean {
    return this.#expanded[node] === 1;
  }

  advance(ratio: Fraction, height: Float64Array): boolean {
    this.#onlineWeight = Number(ratio.d);
    this.#offlineWeight = Number(ratio.n);
    this.#height = height;
    this.#queue = new HeightQueue();
    let oldest: number | undefined;
    for (let node = 0; node < height.length; node++) {
      if (!this.#isOpen(node)) continue;
      oldest ??= node;
      this.#queue.add(node, height[node]);
    }
    if (oldest === undefined) return false;
    this.#height = height.slice();
    this.#grow(oldest);
    return true;
  }

  /** Heights found here only guide the search. The next round's exact ones decide what stays left out. */
  #grow(firstOpen: number): void {
    const { graph, denominator } = this.product;
    const unit = denominator.value;
    let edgesLeft = 2 * graph.edges + FIRST_ROUND_EDGES;
    let oldest = firstOpen;
    let expansions = 0;
    // In a finer unit the heights are out of date.
    for (
      let top = this.#queue.top;
      top !== undefined && edgesLeft > 0 && unit === denominator.value;
      top = this.#queue.top
    ) {
      this.budget.tick();
      const isOldestsTurn = expansions % EXPANSIONS_PER_OLDEST === 0 && oldest < graph.nodes;
      const node = isOldestsTurn ? oldest++ : this.#queue.take();
      if (this.isExpanded(node)) {
        if (!isOldestsTurn && this.#height[node] === top) edgesLeft -= this.#relax(node);
      } else if (this.#isOpen(node)) {
        this.#expand(node);
        edgesLeft -= this.#relax(node);
        expansions++;
      }
    }
  }

  #isOpen(node: number): boolean {
    return !this.isExpanded(node) && !(this.product.isResting(node) && this.#isDominated(node));
  }

  #isDominated(node: number): boolean {
    this.budget.tick();
    const peers = this.#peers[this.product.policyState(node)];
    if (peers === undefined) return false;
    const height = this.#height;
    let comparisons = 0;
    for (
      let index = 0;
      index < peers.length && index < 16 * MOST_COMPARISONS && comparisons < MOST_COMPARISONS;
      index++
    ) {
      const peer = peers[index];
      const lead = height[peer] - height[node];
      if (lead < 0) continue;
      comparisons++;
      // Written so that 0 times an infinite cost, which is NaN, rules nothing out.
      if (!(lead >= this.#offlineWeight * this.catchUp(peer, node))) continue;
      peers[index] = peers[index >> 1];
      peers[index >> 1] = peer;
      return true;
    }
    return false;
  }

  #expand(node: number): void {
    const { product } = this;
    const known = product.graph.nodes;
    product.expand(node);
    const { nodes } = product.graph;
    this.#expanded = withRoom(this.#expanded, nodes, this.budget);
    this.#height = withRoom(this.#height, nodes, this.budget).fill(-Infinity, known, nodes);
    this.#expanded[node] = 1;
    if (!product.isResting(node)) return;
    const state = product.policyState(node);
    while (this.#peers.length <= state) this.#peers.push(undefined);
    this.#peers[state] ??= [];
    this.#peers[state].push(node);
  }

  /** Raises the nodes that this one leads to, and returns how many edges that took. */
  #relax(node: number): number {
    const { begin, end, target, online, offline } = this.product.graph;
    const height = this.#height;
    for (let edge = begin[node]; edge < end[node]; edge++) {
      const reached = height[node] + this.#onlineWeight * online[edge] - this.#offlineWeight * offline[edge];
      if (reached <= height[target[edge]]) continue;
      height[target[edge]] = reached;
      this.#queue.add(target[edge], reached);
    }
    return end[node] - begin[node];
  }
}
