import type Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { ONE, type Ratio, ratioOf } from '../../kernel/ratio.js';
import { allocate } from '../../tables/columns.js';
import { largestCycleRatio } from '../graph/cycle-ratio.js';
import { Graph } from '../graph/graph.js';
import { type Board, START, type Weights } from './board.js';
import { EnergyGame } from './energy.js';

const UNREACHED = -1;

/** A strategy of the adversary on a board, pruned to what it reaches. The lists run in parallel, breadth first. */
export interface Attack {
  readonly states: readonly number[];
  readonly choices: readonly number[];
  readonly potentials: ArrayLike<number>;
  /** The least ratio of any cycle that the player can follow against it. */
  readonly ratio: Ratio;
}

function weightsOf(ratio: Fraction): Weights {
  return { online: Number(ratio.d), offline: Number(ratio.n) };
}

/** Values the choices of an energy game that the adversary has won. */
function attackOf(board: Board, chosen: ArrayLike<number>, budget: Budget): Attack {
  const { begin, end, target, online } = board.replies;
  const states = [START];
  const places = allocate(Int32Array, board.states, budget).fill(UNREACHED);
  places[START] = 0;
  // The costs change places, since the player's best cycle has the largest offline/online.
  const inverted = new Graph(budget);
  for (const state of states) {
    inverted.open(places[state]);
    const question = board.choices.target[chosen[state]];
    for (let reply = begin[question]; reply < end[question]; reply++) {
      const next = target[reply];
      if (places[next] === UNREACHED) places[next] = states.push(next) - 1;
      inverted.addEdge(places[next], board.choices.offline[chosen[state]], online[reply]);
    }
  }
  const { ratio, height } = largestCycleRatio(inverted, budget);
  if (ratio === 'inf') throw new Error("the adversary's strategy has a cycle that is free for the player");
  if (ratio.equals(0) && inverted.offline.some((cost) => cost < 0)) {
    throw new LimitReached('size', 'the strict ratio is infinite, which can be certified only with --additive 0');
  }
  return { states, choices: states.map((state) => chosen[state]), potentials: height, ratio: ratioOf(ONE, ratio) };
}

/**
 * Yields ever better attacks, starting above `floor`. It returns the energy game in which the player
 * holds the last ratio, or nothing if that is infinite.
 */
export function* betterAttacks(board: Board, floor: Ratio, budget: Budget): Generator<Attack, EnergyGame | undefined> {
  for (let ratio = floor; ratio !== 'inf'; ) {
    const energy = new EnergyGame(board, weightsOf(ratio), budget);
    if (!energy.adversaryWins()) return energy;
    const attack = attackOf(board, energy.choice, budget);
    yield attack;
    ratio = attack.ratio;
  }
  return undefined;
}
