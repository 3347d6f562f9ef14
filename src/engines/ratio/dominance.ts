import type { Budget } from '../../kernel/budget.js';
import { withRoom } from '../../tables/columns.js';

/** Past these, expanding a node is cheaper than finding a node that dominates it. */
const MOST_COMPARISONS = 128;
const MOST_PEERS_TRIED = 2048;
/** After this many comparisons in a state, the cheapest catch-up so far is assumed to be the cheapest possible. */
const COMPARISONS_TO_LEARN = 64;

interface Peers {
  /** Those that have lately dominated a node move toward the front. */
  readonly nodes: number[];
  comparisons: number;
  cheapest: number;
}

/**
 * A node needs no expanding if a peer, an expanded node with the same policy state, is higher by at
 * least what catching up with it would cost the offline side. Missing such a peer only costs time.
 */
export class Dominance {
  /** By policy state. */
  readonly #peers: (Peers | undefined)[] = [];
  /** By node: one more than the peer that last dominated it. */
  #dominators = new Int32Array(0);

  constructor(
    private readonly catchUp: (from: number, to: number) => number,
    private readonly budget: Budget,
  ) {}

  /** Says whether it is the state's first. */
  addPeer(state: number, node: number): boolean {
    while (this.#peers.length <= state) this.#peers.push(undefined);
    this.#peers[state] ??= { nodes: [], comparisons: 0, cheapest: Infinity };
    return this.#peers[state].nodes.push(node) === 1;
  }

  /** `offlineWeight` is what a unit of offline cost takes off a height. */
  isDominated(state: number, node: number, height: Float64Array, offlineWeight: number): boolean {
    const peers = this.#peers[state];
    if (peers === undefined) return false;
    this.#dominators = withRoom(this.#dominators, node + 1, this.budget);
    const known = this.#dominators[node] - 1;
    if (known >= 0 && height[known] - height[node] >= offlineWeight * this.catchUp(known, node)) return true;
    this.#dominators[node] = this.#findDominator(peers, node, height, offlineWeight) + 1;
    return this.#dominators[node] > 0;
  }

  #findDominator(peers: Peers, node: number, height: Float64Array, offlineWeight: number): number {
    const hasLearned = peers.comparisons >= COMPARISONS_TO_LEARN;
    if (hasLearned && peers.cheapest === Infinity) return -1;
    const lowestDominator = height[node] + (hasLearned ? offlineWeight * peers.cheapest : 0);
    const { nodes } = peers;
    const tried = Math.min(nodes.length, MOST_PEERS_TRIED);
    const lastComparison = peers.comparisons + MOST_COMPARISONS;
    for (let index = 0; index < tried && peers.comparisons < lastComparison; index++) {
      const peer = nodes[index];
      if (height[peer] < lowestDominator) continue;
      const catchUp = this.catchUp(peer, node);
      peers.comparisons++;
      peers.cheapest = Math.min(peers.cheapest, catchUp);
      if (catchUp === Infinity || height[peer] - height[node] < offlineWeight * catchUp) continue;
      nodes[index] = nodes[index >> 1];
      nodes[index >> 1] = peer;
      return peer;
    }
    return -1;
  }
}
