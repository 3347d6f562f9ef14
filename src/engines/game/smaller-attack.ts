import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { compareRatios, type Ratio } from '../../kernel/ratio.js';
import { Arena, type Scope } from './arena.js';
import { type Attack, betterAttacks } from './attack.js';
import { START } from './board.js';
import { EnergyGame } from './energy.js';

/** How many edges the trial boards may have together: this many for each of the first board's, within limits. */
const EFFORT_PER_EDGE = 0.3;
const LEAST_EFFORT = 300_000;
const MOST_EFFORT = 1_500_000;
/** A trial starts this close below the ratio, so that it seldom needs a second energy game. */
const CLOSENESS = 1024;
const GROWTH = 1.3;

export interface ArenaAttack extends Attack {
  readonly arena: Arena;
}

/** An attack with the same ratio or better, on as few states as a bounded search finds. */
export function smallerAttack(attack: ArenaAttack, budget: Budget): ArenaAttack {
  const trials = new Trials(attack, budget);
  growTables(attack, trials);
  dropTables(trials);
  dropStates(trials);
  return trials.best;
}

/** Solves parts of the game, and keeps the smallest attack that reaches the ratio. */
class Trials {
  #effort: number;

  constructor(
    public best: ArenaAttack,
    private readonly budget: Budget,
  ) {
    this.#effort = Math.min(MOST_EFFORT, LEAST_EFFORT + EFFORT_PER_EDGE * edgesOf(best.arena));
  }

  get isSpent(): boolean {
    return this.#effort <= 0;
  }

  /** Returns how the player escapes, if it does. */
  attempt(scope: Omit<Scope, 'cap'>): { arena: Arena; energy: EnergyGame } | undefined {
    const { ratio, arena: known } = this.best;
    const arena = new Arena(known.game, { ...scope, cap: known.scope.cap }, this.budget).explore();
    this.#effort -= edgesOf(arena);
    const attacks = betterAttacks(arena, justBelow(ratio), this.budget);
    for (let { value } = attacks.next(); value !== undefined; { value } = attacks.next()) {
      if (value instanceof EnergyGame) return { arena, energy: value };
      if (compareRatios(value.ratio, ratio) < 0) continue;
      if (value.states.length <= this.best.states.length) this.best = { ...value, arena };
      break;
    }
    return undefined;
  }
}

/** Starts from no work functions, and adds those that the large attack uses against each escape. */
function growTables(large: ArenaAttack, trials: Trials): void {
  const { arena } = large;
  const { begin, end, target, online } = arena.replies;
  const places = new Map(large.states.map((state, place) => [state, place]));
  const weight = large.ratio === 'inf' ? 0 : Number(large.ratio.d);
  const tables = new Set([arena.tableOf(START)]);

  for (let failed = trials.attempt({ tables }); failed && !trials.isSpent; failed = trials.attempt({ tables })) {
    const { arena: small, energy } = failed;
    const bestReply = (place: number): number => {
      const question = arena.choices.target[large.choices[place]];
      const targets = [...target.subarray(begin[question], end[question])];
      const onSmall = targets.map((state) => small.find(arena.tableOf(state), arena.configOf(state)));
      const gains = targets.map((state, index) => {
        const cost = online[begin[question] + index];
        if (onSmall.includes(-1)) return weight * cost + large.potentials[places.get(state) ?? START];
        return energy.weights.online * cost + energy.gain[onSmall[index]];
      });
      return places.get(targets[gains.indexOf(Math.min(...gains))]) ?? START;
    };

    // The play from the start must leave the small board. Plays from later states only speed the growth up.
    const wanted = tables.size * GROWTH;
    const played = new Set<number>();
    for (let first = 0; first < large.states.length && tables.size <= wanted; first++) {
      for (let place = first; !played.has(place); place = bestReply(place)) {
        played.add(place);
        tables.add(arena.tableOf(large.states[place]));
      }
    }
  }
}

function dropTables(trials: Trials): void {
  const tablesOfBest = (): Set<number> => new Set(trials.best.states.map((state) => trials.best.arena.tableOf(state)));
  for (const table of [...tablesOfBest()].reverse()) {
    if (trials.isSpent) return;
    const tables = tablesOfBest();
    if (tables.delete(table)) trials.attempt({ tables });
  }
}

function dropStates(trials: Trials): void {
  const first = trials.best;
  for (const state of first.states.slice(1).reverse()) {
    if (trials.isSpent) return;
    const { arena, states } = trials.best;
    const kept = new Set(states);
    if (!kept.delete(arena.find(first.arena.tableOf(state), first.arena.configOf(state)))) continue;
    const tables = new Set(states.map((each) => arena.tableOf(each)));
    trials.attempt({ tables, playsIn: (table, config) => kept.has(arena.find(table, config)) });
  }
}

function justBelow(ratio: Ratio): Fraction {
  return ratio === 'inf' ? new Fraction(CLOSENESS) : ratio.sub(new Fraction(1n, ratio.d * BigInt(CLOSENESS)));
}

function edgesOf({ choices, replies }: Arena): number {
  return choices.edges + replies.edges;
}
