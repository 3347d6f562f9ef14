import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { ONE, type Ratio, ratioOf } from '../../kernel/ratio.js';
import { allocate } from '../../tables/columns.js';
import { largestCycleRatio } from '../graph/cycle-ratio.js';
import { type EdgeCosts, Graph, START, weightsOf } from '../graph/graph.js';
import { EnergyGame, type Estimates, isLarge } from './energy.js';
import type { GameGraph } from './game-graph.js';

const UNREACHED = -1;
/** Guesses raise the ratio by each of these shares in turn, for as long as the adversary wins within a few sweeps. */
const GUESSES = [0.3, 0.1, 0.03];
const GUESS_DENOMINATOR = 64;
/** The value may be infinite. */
const HIGHEST_GUESS = 64;

/** A strategy of the adversary on a game graph, pruned to what it reaches. The lists run in parallel, breadth first. */
export interface GameAttack {
  readonly states: readonly number[];
  /** By state: its index in the lists, if it is reached. */
  readonly places: Int32Array;
  readonly choices: readonly number[];
  readonly potentials: ArrayLike<number>;
  /** The least ratio of any cycle that the player can follow against it. */
  readonly ratio: Ratio;
}

/** The attack made by the choices of an energy game that the adversary has won, with its exact ratio. */
function attackOf(graph: GameGraph, chosen: ArrayLike<number>, budget: Budget): GameAttack {
  const { begin, end, target, online } = graph.replies;
  const states = [START];
  const places = allocate(Int32Array, graph.states, budget).fill(UNREACHED);
  places[START] = 0;
  // The terms of the ratio change places, since the player's best cycle then has the largest ratio.
  const inverted = new Graph(budget);
  const ofCosts = graph.objective === 'cost';
  for (const state of states) {
    inverted.open(places[state]);
    const decision = graph.choices.target[chosen[state]];
    const rise = graph.choices.offline[chosen[state]];
    for (let reply = begin[decision]; reply < end[decision]; reply++) {
      const next = target[reply];
      if (places[next] === UNREACHED) places[next] = states.push(next) - 1;
      if (ofCosts) inverted.addEdge(places[next], rise, online[reply]);
      else inverted.addEdge(places[next], 0 - online[reply], 0 - rise);
    }
  }
  const { ratio, height } = largestCycleRatio(inverted, budget);
  if (ratio === 'inf') throw new Error("the adversary's strategy has a cycle that is free for the player");
  if (ratio.equals(0) && inverted.offline.some((cost) => cost < 0)) {
    throw new LimitReached('size', 'the strict ratio is infinite, which can be certified only with --additive 0');
  }
  const choices = states.map((state) => chosen[state]);
  return { states, places, choices, potentials: height, ratio: ratioOf(ONE, ratio) };
}

/** What a unit of each side's cost weighs at a ratio, in whole numbers. */
export function sideWeights({ objective }: Pick<GameGraph, 'objective'>, ratio: Fraction): EdgeCosts {
  const { online, offline } = weightsOf(ratio);
  return objective === 'cost' ? { online, offline } : { online: offline, offline: online };
}

/** For work that may be cut off and taken up again. */
export interface Continuation {
  readonly estimates?: Estimates;
  afterSweep?(energy: EnergyGame): void;
}

/**
 * Yields ever better attacks, starting above `floor`. It returns the energy game in which the player
 * holds the last ratio, or nothing if that is infinite. On a large graph each ratio starts from the gains of the one
 * before, which saves most of the sweeps.
 */
export function* betterAttacks(
  graph: GameGraph,
  floor: Ratio,
  budget: Budget,
  { estimates, afterSweep }: Continuation = {},
): Generator<GameAttack, EnergyGame | undefined> {
  for (let ratio = floor; ratio !== 'inf'; ) {
    let energy = new EnergyGame(graph, sideWeights(graph, ratio), budget, estimates);
    if (!energy.adversaryWins(afterSweep)) return energy;
    if (isLarge(graph) && ratio === floor) energy = highestQuickWin(graph, ratio, energy, budget);
    const attack = attackOf(graph, energy.choice, budget);
    yield attack;
    ratio = attack.ratio;
    if (isLarge(graph)) estimates = energy.estimates;
  }
  return undefined;
}

/** Far below the game's value, each attack is only a little better than the last, and costs more than a guess. */
function highestQuickWin(graph: GameGraph, ratio: Fraction, won: EnergyGame, budget: Budget): EnergyGame {
  let { estimates } = won;
  let failed = Infinity;
  for (const share of GUESSES) {
    for (;;) {
      const guess = new Fraction(Math.ceil(ratio.valueOf() * (1 + share) * GUESS_DENOMINATOR), GUESS_DENOMINATOR);
      if (guess.lte(ratio) || guess.gt(HIGHEST_GUESS) || guess.valueOf() >= failed) break;
      const energy = new EnergyGame(graph, sideWeights(graph, guess), budget, estimates);
      if (energy.adversaryWinsQuickly()) [ratio, won, estimates] = [guess, energy, energy.estimates];
      else failed = guess.valueOf();
    }
  }
  return won;
}
