import { Interner } from '../../common/interner.js';
import { mayEnd, type Rules } from '../../kernel/rules.js';
import type { RequestList } from './request-list.js';

/** Work is counted in states times moves, which is what one round takes. */
const MOST_WORK_PER_ROUND = 2e7;
const MOST_WORK = 1e8;
const MOST_ROUNDS = 1e6;

interface Edge {
  readonly to: number;
  readonly cost: number;
}

interface Graph {
  readonly states: Interner<unknown>;
  /** `Infinity` where the sequence may not end. */
  readonly finishes: readonly number[];
  /** `[request][state]`. */
  readonly edges: readonly (readonly Edge[])[][];
  readonly moveCount: number;
}

/**
 * Derives `Rules.catchUp`: the most extra that a player in `from` pays if it answers every move of a player in `to`
 * with its best reply. If the states are too many to list, this is `Infinity`, which is always sound.
 * It keeps work functions finite: a state is dropped once a cheaper one can catch up with it at no loss. In ski rental,
 * renting is dropped once it has cost as much as buying.
 */
export function deriveCatchUp(rules: Rules, requests: RequestList): Rules['catchUp'] {
  const graph = wholeGraph(rules, requests);
  if (graph === undefined) return () => Infinity;
  const extra = simulationCosts(graph);
  return (from, to) => {
    const [row, column] = [graph.states.find(rules.key(from)), graph.states.find(rules.key(to))];
    return row === undefined || column === undefined ? Infinity : extra[row][column];
  };
}

/** Renamed states are included, since the solvers work with those. */
function wholeGraph(rules: Rules, requests: RequestList): Graph | undefined {
  const states = new Interner<unknown>();
  const indexOf = (node: unknown): number => states.intern(rules.key(node), node);
  const edges = requests.values.map((): Edge[][] => []);
  const generators = requests.generators();
  let moveCount = 0;

  indexOf(rules.start);
  for (const node of states.items) {
    for (const [request, byState] of edges.entries()) {
      const moves = rules.arrive(node, request);
      byState.push(moves.map(({ config, cost }) => ({ to: indexOf(config), cost })));
      moveCount += moves.length;
      if (states.size * moveCount > MOST_WORK_PER_ROUND) return undefined;
    }
    for (const renaming of generators) indexOf(rules.rename(node, renaming));
  }
  const finishes = states.items.map((node) => (mayEnd(rules, node) ? rules.finish(node) : Infinity));
  return { states, finishes, edges, moveCount };
}

/**
 * Value iteration: raises `extra[from][to]` until no request and move of `to` costs `from` more than it allows. Any
 * table with that property is sound, so an entry that still rises after `mostRounds` may be set to `Infinity`. So may
 * one that passes the ceiling, since it lies on a cycle of pairs with a positive total and would rise for ever.
 */
function simulationCosts({ finishes, edges, moveCount }: Graph): Float64Array[] {
  const atTheEnd = (mine: number, theirs: number): number => (mine > theirs ? mine - theirs : 0);
  const extra = finishes.map((mine) => Float64Array.from(finishes, (theirs) => atTheEnd(mine, theirs)));
  const costs = [...edges.flat(2).map(({ cost }) => cost), ...finishes.filter(Number.isFinite)];
  const dearest = costs.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  const ceiling = Math.min(Number.MAX_SAFE_INTEGER, dearest * (finishes.length ** 2 + 2));
  const mostRounds = Math.min(MOST_ROUNDS, MOST_WORK / (finishes.length * moveCount));
  for (let round = 0, rising = true; rising; round++) {
    rising = false;
    for (const byState of edges) {
      for (const [from, row] of extra.entries()) {
        if (raise(row, bestReplies(byState[from], extra), byState, round > mostRounds ? 0 : ceiling)) rising = true;
      }
    }
  }
  return extra;
}

/** By the state that the other side moves to: the least cost of one of these moves plus the `extra` from there. */
function bestReplies(moves: readonly Edge[], extra: readonly Float64Array[]): number[] {
  const replies = new Array<number>(extra.length).fill(Infinity);
  for (const { to, cost } of moves) {
    const row = extra[to];
    for (let other = 0; other < row.length; other++) replies[other] = Math.min(replies[other], cost + row[other]);
  }
  return replies;
}

function raise(row: Float64Array, replies: readonly number[], byState: Graph['edges'][0], ceiling: number): boolean {
  let raised = false;
  for (let other = 0; other < row.length; other++) {
    for (const { to, cost } of byState[other]) {
      const needed = replies[to] - cost;
      if (needed <= row[other]) continue;
      row[other] = replies[to] > ceiling ? Infinity : needed;
      raised = true;
    }
  }
  return raised;
}
