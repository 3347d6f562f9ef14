import type { Budget } from '../../../kernel/budget.js';
import { NO_ENTRY } from '../../../tables/hash-table.js';
import { configOf, isReadySide, type OfflineTable, readySide } from '../offline-table.js';
import { NO_PEER, Peers, type SavedPeers } from './peers.js';
import { StatePairs } from './state-pairs.js';

export interface SavedState {
  readonly state: number;
  readonly pairs: Int32Array;
  readonly peers: SavedPeers;
  readonly waiting: number[];
  readonly top: number;
}

/** All that a search knows about one policy state: its pairs, which of them are listed, and which have risen. */
export class StateHeights {
  readonly pairs: StatePairs;
  /** The greatest height among the ready pairs that wait. */
  top = -Infinity;
  readonly #peers: Peers;
  /** The ready pairs that have risen since they were last taken. */
  #waiting: number[] = [];

  /** `weight` is what a unit of offline cost takes off a height. */
  constructor(
    offline: OfflineTable,
    weight: number,
    private readonly budget: Budget,
  ) {
    this.pairs = new StatePairs(budget);
    this.#peers = new Peers(offline, weight, budget);
  }

  /** Notes a path. A pair that rises in the middle of an answer goes to `underWay`, unless it is there. */
  raise(side: number, height: number, source: number, underWay: number[]): void {
    const pair = this.pairs.raise(side, height, source);
    if (pair === NO_ENTRY) return;
    const isReady = isReadySide(side);
    if (isReady && height > this.top) this.top = height;
    if (this.pairs.startWaiting(pair)) (isReady ? this.#waiting : underWay).push(pair);
  }

  /** Takes the waiting pairs from `floor` up, and returns those that are not dominated, which are then listed. */
  takeRisen(floor: number): number[] {
    const { pairs } = this;
    const due = this.#waiting.filter((pair) => pairs.height(pair) >= floor);
    this.#waiting = this.#waiting.filter((pair) => pairs.height(pair) < floor);
    this.top = this.#waiting.reduce((top, pair) => Math.max(top, pairs.height(pair)), -Infinity);
    // The highest come first, since they dominate most.
    due.sort((left, right) => pairs.height(right) - pairs.height(left));
    return due.filter((pair) => this.#list(pair));
  }

  /** Once nothing waits: the configuration of each ready pair that is not listed, and that of its dominator. */
  forEachDominated(visit: (config: number, dominator: number) => void): void {
    const { pairs } = this;
    for (let pair = 0; pair < pairs.size; pair++) {
      this.budget.tick();
      const side = pairs.side(pair);
      if (isReadySide(side) && !pairs.isListed(pair)) visit(configOf(side), this.#peers.config(pairs.peer(pair)));
    }
  }

  save(state: number): SavedState {
    return { state, pairs: this.pairs.save(), peers: this.#peers.save(), waiting: this.#waiting, top: this.top };
  }

  /** `configs` turns the number of a saved configuration into the present one. */
  restore({ pairs, peers, waiting, top }: SavedState, configs: readonly number[]): void {
    this.pairs.restore(pairs, (saved) => readySide(configs[configOf(saved)]) + (isReadySide(saved) ? 0 : 1));
    this.#peers.restore(peers, configs);
    [this.#waiting, this.top] = [waiting, top];
  }

  #list(pair: number): boolean {
    this.budget.tick();
    const { pairs } = this;
    const [config, height] = [configOf(pairs.side(pair)), pairs.height(pair)];
    pairs.stopWaiting(pair);
    if (pairs.isListed(pair)) {
      this.#peers.raise(pairs.peer(pair), height);
      return true;
    }
    const dominator = this.#peers.dominator(config, height, pairs.peer(pair));
    const isListed = dominator === NO_PEER;
    pairs.setPeer(pair, isListed ? this.#peers.add(config, height) : dominator, isListed);
    return isListed;
  }
}
