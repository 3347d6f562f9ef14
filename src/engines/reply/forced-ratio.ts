import { formatCost } from '../../common/numbers.js';
import type { Report } from '../../common/progress.js';
import type { Budget } from '../../kernel/budget.js';
import type { Strategy, StrategyMove } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import { ratioOf } from '../../kernel/ratio.js';
import type { AdversaryMachine } from '../adversary/adversary-machine.js';
import { type CycleRatio, largestCycleRatio } from '../graph/cycle-ratio.js';
import { Graph, START } from '../graph/graph.js';
import type { Decision } from '../markov/decisions.js';
import type { BestPolicy, SolvedAdversary } from './reply.js';
import { ReplyGraph } from './reply-graph.js';

/** The ratio that an adaptive strategy forces on every deterministic policy: the least over all cycles of play. */
export function forcedRatio(model: Model, strategy: AdversaryMachine, budget: Budget, report: Report): SolvedAdversary {
  const plays = new ReplyGraph(model, strategy, budget, report);
  const { swapped } = plays;
  report({ stage: 'finding the best reply', states: swapped.nodes });

  // A cycle that is free for the player lets it escape, even if the optimum pays nothing there either.
  const cheapest = cheapestCycle(swapped, budget);
  const inverse = cheapest.ratio === 'inf' ? undefined : largestCycleRatio(swapped, budget);
  const cycle = inverse?.cycle.length ? inverse.cycle : cheapest.cycle;
  const { online: optimumCost, offline: playerCost } = swapped.costsOf(cycle);
  return {
    lower: ratioOf(playerCost, optimumCost),
    exact: true,
    states: swapped.nodes,
    evidence: { attack: inverse && savedStrategy(model, plays, inverse.height) },
    best: {
      online: formatCost(playerCost, model),
      offline: formatCost(optimumCost, model),
      ...playAlong(model, plays, cycle),
    },
  };
}

/** The most requests for each unit that the player pays. */
function cheapestCycle(swapped: Graph, budget: Budget): CycleRatio {
  const counted = new Graph(budget);
  for (let node = 0; node < swapped.nodes; node++) {
    counted.open(node);
    for (let edge = swapped.begin[node]; edge < swapped.end[node]; edge++) {
      counted.addEdge(swapped.target[edge], 1, swapped.offline[edge]);
    }
  }
  return largestCycleRatio(counted, budget);
}

function playAlong(model: Model, plays: ReplyGraph, edges: readonly number[]): Omit<BestPolicy, 'online' | 'offline'> {
  const { rules } = model.player();
  const { target, offline: playerCosts } = plays.swapped;
  const { prefix, cycle } = plays.swapped.lassoInto(edges);
  const path = [...prefix, ...cycle];
  const decisions = path.map((edge, time): Decision => {
    const node = time === 0 ? START : target[path[time - 1]];
    const [before, after] = [node, target[edge]].map((each) => rules.picture(plays.stateOf(each).config));
    return { before, request: plays.requests[node], after, cost: formatCost(playerCosts[edge], model) };
  });
  const requests = decisions.map(({ request }) => request);
  return { witness: { prefix: requests.slice(0, prefix.length), cycle: requests.slice(prefix.length) }, decisions };
}

/** In the format of the whole game's certificates, with one order that renames nothing. */
function savedStrategy(model: Model, plays: ReplyGraph, potentials: Float64Array): Strategy {
  const { nodes, begin, end, target } = plays.swapped;
  const { rules } = model.player();
  let highest = Math.max(0, ...rules.mentions(rules.start), ...model.offline.mentions(model.offline.start));
  const states = Array.from({ length: nodes }, (_, node) => {
    const request = plays.requests[node];
    highest = Math.max(highest, request);
    const moves = Array.from(
      target.subarray(begin[node], end[node]),
      (next): StrategyMove => [request, plays.stateOf(next).key, 0, next],
    );
    return { table: plays.tableOf(node), potential: potentials[node], moves };
  });
  const size = model.symmetry.size === Infinity ? highest + 1 : model.symmetry.size;
  return {
    orders: [Array.from({ length: size }, (_, request) => request)],
    tables: Array.from({ length: plays.tables.size }, (_, table) =>
      plays.table(table).map(({ config, cost }) => [model.offline.key(config), cost]),
    ),
    start: 0,
    states,
  };
}
