import type { Budget } from '../../kernel/budget.js';
import { allocate } from '../../tables/columns.js';
import { type EdgeCosts, requireExact, START } from '../graph/graph.js';
import { CheapestExits } from './cheapest-exits.js';
import { type GameGraph, GIVE_UP } from './game-graph.js';

/** A sweep takes the states in blocks of this many, from the last back, and each block sees what the later ones gained. */
const BLOCK = 4096;
/** Between two exact evaluations of the choices, in a small and a large graph, and to try a guess at the ratio. */
const SWEEPS = { small: 2, large: 6, quick: 2 };
const LARGE_GRAPH = 250_000;
/** A start above this would use up the range of exact integers. */
const LARGEST_ESTIMATE = 2 ** 48;

type Winner = 'adversary' | 'player';

/** Whether a graph has so many edges that speed matters more than the tidiest strategy. */
export function isLarge({ choices, replies }: GameGraph): boolean {
  return choices.edges + replies.edges > LARGE_GRAPH;
}

/** A guess at the gains, by state, in units of the player's cost. It changes how long a game takes, and never who wins. */
export type Estimates = Float64Array;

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
  /** By decision: at most the gain after the player's best reply, and exactly that when it has just been answered. */
  readonly #value: Float64Array;
  /** By state: its last finite gain, if it has an infinite one. */
  readonly #lastFinite: Float64Array;
  #paths?: CheapestExits;

  /** Giving up gains the state's estimate, or 0 without one. */
  constructor(
    private readonly graph: GameGraph,
    readonly weights: EdgeCosts,
    private readonly budget: Budget,
    estimates: Estimates = new Float64Array(0),
  ) {
    const { states, decisions, choices, replies } = graph;
    requireExact(weights.online * replies.largestCost + weights.offline * choices.largestCost);
    this.gain = allocate(Float64Array, states, budget);
    this.choice = allocate(Int32Array, states, budget).fill(GIVE_UP);
    this.#value = allocate(Float64Array, decisions, budget);
    this.#lastFinite = allocate(Float64Array, states, budget);
    for (let state = 0; state < estimates.length; state++) {
      this.gain[state] = Math.min(Math.round(estimates[state] * weights.online), LARGEST_ESTIMATE);
    }
  }

  /** The gains so far, for a game at a nearby ratio to start from. */
  get estimates(): Estimates {
    const estimates = allocate(Float64Array, this.gain.length, this.budget);
    for (let state = 0; state < estimates.length; state++) {
      const gain = this.gain[state];
      estimates[state] = (gain < Infinity ? gain : this.#lastFinite[state]) / this.weights.online;
    }
    return estimates;
  }

  /** `afterSweep` is called whenever a large game could be taken up again from its `estimates`. */
  adversaryWins(afterSweep?: (game: EnergyGame) => void): boolean {
    const large = isLarge(this.graph);
    while (this.gain[START] < Infinity) {
      const winner = large ? this.#sweepInBlocks(SWEEPS.large, afterSweep) : this.#sweepWhole();
      if (winner !== undefined) return winner === 'adversary';
      this.#evaluate();
    }
    return true;
  }

  /** False if a few sweeps do not show it. */
  adversaryWinsQuickly(): boolean {
    return this.#sweepInBlocks(SWEEPS.quick) === 'adversary';
  }

  /** What the adversary gains by a choice and a reply to it, and from then on. */
  gainAfter(choice: number, reply: number): number {
    const { choices, replies } = this.graph;
    const now = this.weights.online * replies.online[reply] - this.weights.offline * choices.offline[choice];
    return now + this.gain[replies.target[reply]];
  }

  #sweepWhole(): Winner | undefined {
    for (let sweep = 0; sweep < SWEEPS.small; sweep++) {
      this.#answer(0, this.#value.length);
      if (!this.#improve(0, this.gain.length)) return 'player';
      if (this.gain[START] === Infinity) return 'adversary';
    }
    return undefined;
  }

  #sweepInBlocks(sweeps: number, afterSweep?: (game: EnergyGame) => void): Winner | undefined {
    this.#answer(0, this.#value.length);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      // A sweep that changes nothing leaves every value exact, and only a second one can tell that none was out of date.
      if (!this.#improveBlocks() && (sweep === 0 || !this.#improveBlocks())) return 'player';
      if (this.#neverGivesUp()) return 'adversary';
      afterSweep?.(this);
    }
    return undefined;
  }

  /** Decisions are numbered as the states of their replies are found, so the same share of each list belongs together. */
  #improveBlocks(): boolean {
    const { length: states } = this.gain;
    const decisionAt = (state: number): number => Math.floor((state / states) * this.#value.length);
    let improved = false;
    for (let below = states; below > 0; below -= BLOCK) {
      const from = Math.max(0, below - BLOCK);
      if (this.#improve(from, below)) improved = true;
      this.#answer(decisionAt(from), decisionAt(below));
    }
    return improved;
  }

  /** Whether every state that the choices can lead to has a choice. Their cycles all gain, so that is a win. */
  #neverGivesUp(): boolean {
    if (!this.choice.includes(GIVE_UP)) return true;
    const { begin, end, target } = this.graph.replies;
    const isSeen = allocate(Uint8Array, this.gain.length, this.budget);
    const waiting = [START];
    for (let state = waiting.pop(); state !== undefined; state = waiting.pop()) {
      if (this.choice[state] === GIVE_UP) return false;
      const decision = this.graph.choices.target[this.choice[state]];
      for (let reply = begin[decision]; reply < end[decision]; reply++) {
        if (isSeen[target[reply]] === 0) waiting.push(target[reply]);
        isSeen[target[reply]] = 1;
      }
    }
    return true;
  }

  #evaluate(): void {
    const { gain } = this;
    for (let state = 0; state < gain.length; state++) if (gain[state] < Infinity) this.#lastFinite[state] = gain[state];
    this.#paths ??= new CheapestExits(this.graph, this.weights, this.budget);
    this.#paths.measure(this.choice, gain, this.#value);
  }

  #answer(from: number, below: number): void {
    const { begin, end, target, online } = this.graph.replies;
    const weight = this.weights.online;
    const { gain } = this;
    const value = this.#value;
    for (let decision = from; decision < below; decision++) {
      if (decision % BLOCK === 0) this.budget.check();
      let least = Infinity;
      for (let reply = begin[decision], last = end[decision]; reply < last; reply++) {
        const after = gain[target[reply]] + weight * online[reply];
        if (after < least) least = after;
      }
      value[decision] = requireExact(least);
    }
  }

  /** Returns whether any of these states got a better choice. */
  #improve(from: number, below: number): boolean {
    const { nodes, begin, end, target, offline } = this.graph.choices;
    const weight = this.weights.offline;
    const { gain } = this;
    const value = this.#value;
    const explored = Math.min(nodes, below);
    let improved = false;
    for (let state = from; state < explored; state++) {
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
      if (best === Infinity) this.#lastFinite[state] = gain[state];
      gain[state] = best;
      this.choice[state] = better;
      improved = true;
    }
    return improved;
  }
}
