import type { Budget } from '../../kernel/budget.js';
import { allocate } from '../../tables/columns.js';
import { type EdgeCosts, requireExact, START } from '../graph/graph.js';
import { CheapestExits } from './cheapest-exits.js';
import { type GameGraph, GIVE_UP } from './game-graph.js';

const NODES_PER_CHECK = 0x3fff;
const SWEEPS_PER_EVALUATION = 2;

/**
 * Decides whether the adversary can gain without bound, by strategy improvement with the option of
 * giving up (Björklund and Vorobyov). A choice is replaced only by a strictly better one, so every
 * cycle under the choices gains something: ties and cycles of 0/0 never enter.
 */
export class EnergyGame {
  /** By state: what the adversary can be sure to gain. If the player wins, the most that it can. */
  readonly gain: Float64Array;
  /** By state. */
  readonly choice: Int32Array;
  /** By decision: the gain after the player's best reply. */
  readonly #value: Float64Array;
  readonly #paths: CheapestExits;

  constructor(
    private readonly graph: GameGraph,
    readonly weights: EdgeCosts,
    private readonly budget: Budget,
  ) {
    const { states, decisions, choices, replies } = graph;
    requireExact(weights.online * replies.largestCost + weights.offline * choices.largestCost);
    this.gain = allocate(Float64Array, states, budget);
    this.choice = allocate(Int32Array, states, budget).fill(GIVE_UP);
    this.#value = allocate(Float64Array, decisions, budget);
    this.#paths = new CheapestExits(graph, weights, budget);
  }

  adversaryWins(): boolean {
    for (let sweep = 1; this.gain[START] < Infinity; sweep++) {
      this.#answer();
      if (!this.#improve()) return false;
      if (sweep % SWEEPS_PER_EVALUATION === 0) this.#paths.measure(this.choice, this.gain, this.#value);
    }
    return true;
  }

  /** What the adversary gains by a choice and a reply to it, and from then on. */
  gainAfter(choice: number, reply: number): number {
    const { choices, replies } = this.graph;
    const now = this.weights.online * replies.online[reply] - this.weights.offline * choices.offline[choice];
    return now + this.gain[replies.target[reply]];
  }

  #answer(): void {
    const { begin, end, target, online } = this.graph.replies;
    const weight = this.weights.online;
    const { gain } = this;
    const value = this.#value;
    for (let decision = 0; decision < value.length; decision++) {
      if ((decision & NODES_PER_CHECK) === 0) this.budget.check();
      let least = Infinity;
      for (let reply = begin[decision], last = end[decision]; reply < last; reply++) {
        const after = gain[target[reply]] + weight * online[reply];
        if (after < least) least = after;
      }
      value[decision] = requireExact(least);
    }
  }

  /** Returns whether any state got a better choice. */
  #improve(): boolean {
    const { nodes, begin, end, target, offline } = this.graph.choices;
    const weight = this.weights.offline;
    const { gain } = this;
    const value = this.#value;
    const explored = Math.min(nodes, gain.length);
    let improved = false;
    for (let state = 0; state < explored; state++) {
      if ((state & NODES_PER_CHECK) === 0) this.budget.check();
      let best = gain[state];
      if (best === Infinity) continue;
      let better = GIVE_UP;
      for (let choice = begin[state], last = end[state]; choice < last; choice++) {
        const after = value[target[choice]] - weight * offline[choice];
        if (after <= best) continue;
        best = after;
        better = choice;
      }
      if (better === GIVE_UP) continue;
      gain[state] = best;
      this.choice[state] = better;
      improved = true;
    }
    return improved;
  }
}
