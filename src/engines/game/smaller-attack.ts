import Fraction from 'fraction.js';
import type { Budget } from '../../kernel/budget.js';
import { compareRatios, type Ratio } from '../../kernel/ratio.js';
import { NO_ENTRY } from '../../tables/hash-table.js';
import { START } from '../graph/graph.js';
import { betterAttacks, type GameAttack, sideWeights } from './attack.js';
import { EnergyGame } from './energy.js';
import { ExploredGraph, type GameScope } from './explored-graph.js';

/** How many edges the trial graphs may have together: this many for each of the first graph's, within limits. */
const EFFORT_PER_EDGE = 0.3;
const LEAST_EFFORT = 300_000;
const MOST_EFFORT = 1_500_000;
/** A trial starts this close below the ratio, so that it seldom needs a second energy game. */
const CLOSENESS = 1024;
const GROWTH = 1.3;
/** The effort allows only a few trials on an attack with more states, and each would take away little. */
const MOST_STATES_TO_TRIM = 5000;

export interface ExploredAttack extends GameAttack {
  readonly graph: ExploredGraph;
}

/** An attack with the same ratio or better, on as few states as a bounded search finds. */
export function smallerAttack(attack: ExploredAttack, budget: Budget): ExploredAttack {
  const search = new SubgameSearch(attack, budget);
  growTables(attack, search);
  if (search.best.states.length > MOST_STATES_TO_TRIM) return search.best;
  dropTables(search);
  dropStates(search);
  return search.best;
}

/** Solves parts of the game, and keeps the smallest attack that reaches the ratio. */
class SubgameSearch {
  #effort: number;
  /** Where the player could go on for ever over a few work functions, it is kept to the states that are known. */
  readonly #confined: Pick<GameScope, 'playsIn'>;

  constructor(
    public best: ExploredAttack,
    private readonly budget: Budget,
  ) {
    this.#effort = Math.min(MOST_EFFORT, LEAST_EFFORT + EFFORT_PER_EDGE * edgesOf(best.graph));
    const { graph } = best;
    this.#confined = graph.game.mayBeEndless
      ? { playsIn: (table, config) => graph.find(table, config) !== NO_ENTRY }
      : {};
  }

  get isSpent(): boolean {
    return this.#effort <= 0;
  }

  /** Returns how the player escapes, if it does. */
  attempt(scope: Omit<GameScope, 'cap'>): { graph: ExploredGraph; energy: EnergyGame } | undefined {
    const { ratio, graph: known } = this.best;
    const graph = new ExploredGraph(
      known.game,
      { ...this.#confined, ...scope, cap: known.scope.cap },
      this.budget,
    ).explore();
    this.#effort -= edgesOf(graph);
    const attacks = betterAttacks(graph, justBelow(ratio), this.budget);
    for (let { value } = attacks.next(); value !== undefined; { value } = attacks.next()) {
      if (value instanceof EnergyGame) return { graph, energy: value };
      if (compareRatios(value.ratio, ratio) < 0) continue;
      if (value.states.length <= this.best.states.length) this.best = { ...value, graph };
      break;
    }
    return undefined;
  }
}

/** Starts from no work functions, and adds those that the large attack uses against each escape. */
function growTables(large: ExploredAttack, search: SubgameSearch): void {
  const { graph, places } = large;
  const { begin, end, target, online } = graph.replies;
  const weight = large.ratio === 'inf' ? 0 : sideWeights(graph, large.ratio).online;
  const tables = new Set([graph.tableOf(START)]);

  for (let failed = search.attempt({ tables }); failed && !search.isSpent; failed = search.attempt({ tables })) {
    const { graph: small, energy } = failed;
    const bestReply = (place: number): number => {
      const decision = graph.choices.target[large.choices[place]];
      // The small graph knows better how the player escapes, if it has all the replies.
      const onSmall: number[] = [];
      for (let reply = begin[decision]; reply < end[decision]; reply++) {
        onSmall.push(small.find(graph.tableOf(target[reply]), graph.configOf(target[reply])));
      }
      const isOnSmall = !onSmall.includes(NO_ENTRY);
      const gains = onSmall.map((state, index) => {
        const reply = begin[decision] + index;
        if (isOnSmall) return energy.weights.online * online[reply] + energy.gain[state];
        return weight * online[reply] + large.potentials[places[target[reply]]];
      });
      return places[target[begin[decision] + gains.indexOf(Math.min(...gains))]];
    };

    // The play from the start must leave the small graph. Plays from later states only speed the growth up.
    const wanted = tables.size * GROWTH;
    const played = new Set<number>();
    for (let first = 0; first < large.states.length && tables.size <= wanted; first++) {
      for (let place = first; !played.has(place); place = bestReply(place)) {
        played.add(place);
        tables.add(graph.tableOf(large.states[place]));
      }
    }
  }
}

function dropTables(search: SubgameSearch): void {
  const tablesOfBest = (): Set<number> => new Set(search.best.states.map((state) => search.best.graph.tableOf(state)));
  for (const table of [...tablesOfBest()].reverse()) {
    if (search.isSpent) return;
    const tables = tablesOfBest();
    if (tables.delete(table)) search.attempt({ tables });
  }
}

function dropStates(search: SubgameSearch): void {
  const first = search.best;
  for (const state of first.states.slice(1).reverse()) {
    if (search.isSpent) return;
    const { graph, states } = search.best;
    const kept = new Set(states);
    if (!kept.delete(graph.find(first.graph.tableOf(state), first.graph.configOf(state)))) continue;
    const tables = new Set(states.map((each) => graph.tableOf(each)));
    search.attempt({ tables, playsIn: (table, config) => kept.has(graph.find(table, config)) });
  }
}

function justBelow(ratio: Ratio): Fraction {
  return ratio === 'inf' ? new Fraction(CLOSENESS) : ratio.sub(new Fraction(1n, ratio.d * BigInt(CLOSENESS)));
}

function edgesOf({ choices, replies }: ExploredGraph): number {
  return choices.edges + replies.edges;
}
