/** Past these, expanding a node is cheaper than ruling it out. */
const MOST_COMPARISONS = 64;
const MOST_PEERS_TRIED = 1024;
/** Rules that have promised nothing in this many comparisons are not asked again. */
const FUTILE_COMPARISONS = 10_000;

/**
 * A node needs no expanding if a peer, an expanded node with the same policy state, is higher by at
 * least what catching up with it would cost the offline side. Missing such a peer only costs time.
 */
export class Dominance {
  /** By policy state. Those that lately ruled a node out drift to the front. */
  readonly #peers: (number[] | undefined)[] = [];
  #futileLeft = FUTILE_COMPARISONS;

  constructor(private readonly catchUp: (from: number, to: number) => number) {}

  /** Says whether it is the state's first. */
  addPeer(state: number, node: number): boolean {
    while (this.#peers.length <= state) this.#peers.push(undefined);
    this.#peers[state] ??= [];
    return this.#peers[state].push(node) === 1;
  }

  /** `offlineWeight` is what a unit of offline cost takes off a height. */
  rulesOut(state: number, node: number, height: Float64Array, offlineWeight: number): boolean {
    const peers = this.#peers[state];
    if (peers === undefined || this.#futileLeft <= 0) return false;
    const tried = Math.min(peers.length, MOST_PEERS_TRIED);
    let comparisons = 0;
    for (let index = 0; index < tried && comparisons < MOST_COMPARISONS; index++) {
      const peer = peers[index];
      const lead = height[peer] - height[node];
      if (lead < 0) continue;
      comparisons++;
      const catchUp = this.catchUp(peer, node);
      this.#futileLeft = catchUp === Infinity ? this.#futileLeft - 1 : Infinity;
      if (catchUp === Infinity || lead < offlineWeight * catchUp) continue;
      peers[index] = peers[index >> 1];
      peers[index >> 1] = peer;
      return true;
    }
    return false;
  }
}
