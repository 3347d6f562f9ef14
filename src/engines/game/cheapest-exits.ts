import type { Budget } from '../../kernel/budget.js';
import { allocate, withRoom } from '../../tables/columns.js';
import { type EdgeCosts, requireExact } from '../graph/graph.js';
import { type GameGraph, GIVE_UP } from './game-graph.js';

const NONE = -1;
const LINK_FIELDS = 3;

/**
 * Against fixed choices, the player's cheapest way to a state in which the adversary gives up.
 * Paths are followed backwards through links. A link is a decision node, one of its replies, and the next
 * link in a list. The list from `#firstLink[decision]` has the replies after which that decision is chosen.
 */
export class CheapestExits {
  readonly #firstLink: Int32Array;
  #links = new Int32Array(0);
  /** The decisions whose links must be followed again: a ring, and a flag for each. */
  readonly #ring: Int32Array;
  readonly #isWaiting: Uint8Array;

  constructor(
    private readonly graph: GameGraph,
    private readonly weights: EdgeCosts,
    private readonly budget: Budget,
  ) {
    this.#firstLink = allocate(Int32Array, graph.decisions, budget);
    this.#ring = allocate(Int32Array, graph.decisions, budget);
    this.#isWaiting = allocate(Uint8Array, graph.decisions, budget);
  }

  /** Sets each state's `gain`, to infinity where there is no way out. `value` is scratch space by decision. */
  measure(chosen: Int32Array, gain: Float64Array, value: Float64Array): void {
    const { target, offline } = this.graph.choices;
    this.#settle(chosen, value, this.#link(chosen, gain, value));
    for (let state = 0; state < chosen.length; state++) {
      const choice = chosen[state];
      if (choice !== GIVE_UP) gain[state] = value[target[choice]] - this.weights.offline * offline[choice];
    }
  }

  /** Values each chosen decision by its direct exits, and queues those that have one. Returns how many do. */
  #link(chosen: Int32Array, gain: Float64Array, value: Float64Array): number {
    const { begin, end, target, online } = this.graph.replies;
    const decisionOf = this.graph.choices.target;
    const firstLink = this.#firstLink.fill(NONE);
    const isChosen = this.#isWaiting;
    for (let state = 0; state < chosen.length; state++) {
      if (chosen[state] !== GIVE_UP) isChosen[decisionOf[chosen[state]]] = 1;
    }

    let link = 0;
    let waiting = 0;
    for (let decision = 0; decision < value.length; decision++) {
      if (isChosen[decision] === 0) continue;
      this.budget.tick();
      this.#links = withRoom(this.#links, link + LINK_FIELDS * (end[decision] - begin[decision]), this.budget);
      const links = this.#links;
      let exit = Infinity;
      for (let reply = begin[decision]; reply < end[decision]; reply++) {
        const choice = chosen[target[reply]];
        if (choice === GIVE_UP) exit = Math.min(exit, this.weights.online * online[reply] + gain[target[reply]]);
        else {
          links[link] = decision;
          links[link + 1] = reply;
          links[link + 2] = firstLink[decisionOf[choice]];
          firstLink[decisionOf[choice]] = link;
          link += LINK_FIELDS;
        }
      }
      value[decision] = exit;
      if (exit === Infinity) this.#isWaiting[decision] = 0;
      else this.#ring[waiting++] = decision;
    }
    return waiting;
  }

  #settle(chosen: Int32Array, value: Float64Array, queued: number): void {
    const { target, online } = this.graph.replies;
    const { offline } = this.graph.choices;
    const { online: onlineWeight, offline: offlineWeight } = this.weights;
    const links = this.#links;
    const ring = this.#ring;
    const isWaiting = this.#isWaiting;
    for (let head = 0, waiting = queued; waiting > 0; ) {
      this.budget.tick();
      const decision = ring[head];
      head = (head + 1) % ring.length;
      waiting--;
      isWaiting[decision] = 0;
      requireExact(value[decision]);
      for (let link = this.#firstLink[decision]; link !== NONE; link = links[link + 2]) {
        const earlier = links[link];
        const reply = links[link + 1];
        const through =
          value[decision] + (onlineWeight * online[reply] - offlineWeight * offline[chosen[target[reply]]]);
        if (through >= value[earlier]) continue;
        value[earlier] = through;
        if (isWaiting[earlier] === 0) ring[(head + waiting++) % ring.length] = earlier;
        isWaiting[earlier] = 1;
      }
    }
  }
}
