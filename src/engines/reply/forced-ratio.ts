import Fraction from 'fraction.js';
import type { Report } from '../../common/progress.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { END, type Strategy, type StrategyMove, type StrictTerms, strictTerms } from '../../kernel/evidence.js';
import type { Model } from '../../kernel/model.js';
import { compareRatios, formatRatio, ONE, ratioOf, ZERO } from '../../kernel/ratio.js';
import type { Statement } from '../../kernel/statement.js';
import type { AdversaryMachine } from '../adversary/adversary-machine.js';
import { type CycleRatio, largestCycleRatio } from '../graph/cycle-ratio.js';
import { Graph, START } from '../graph/graph.js';
import type { Decision } from '../markov/decisions.js';
import { type BestPolicy, CAVEATS, type SolvedAdversary } from './reply.js';
import { ReplyGraph } from './reply-graph.js';

/**
 * The ratio that an adaptive strategy forces on every deterministic policy: the least over all cycles of play. The
 * player moves only when a request is due. A policy that moves earlier pays no less than its lazy version, which puts
 * each move off, and the strategy is then taken to watch that version.
 */
export function forcedRatio(
  statement: Statement,
  strategy: AdversaryMachine,
  budget: Budget,
  report: Report,
): SolvedAdversary {
  const { subject, additive } = statement;
  const terms = strictTerms(additive ?? ZERO, subject.model);
  const plays = new ReplyGraph(statement, strategy, budget, report);
  const { swapped } = plays;
  report({ stage: 'finding the best reply', states: swapped.nodes });

  // A cycle that adds nothing to the numerator lets the player escape, even if it adds nothing to the denominator.
  const cheapest = cheapestCycle(plays, terms.allowance, budget);
  const inverse = swapped.costsOf(cheapest).offline <= 0 ? undefined : largestCycleRatio(swapped, budget);
  const cycle = inverse?.cycle.length ? inverse.cycle : cheapest;
  const { online: denominator, offline: numerator } = swapped.costsOf(cycle);
  const lower = ratioOf(Math.max(0, numerator), denominator);
  if (lower === 'inf' && swapped.offline.some((each) => each < 0)) {
    throw new LimitReached('size', 'the strict ratio is infinite, which can be certified only with --additive 0');
  }
  const best = playAlong(subject.model, terms, plays, cycle);
  return {
    lower,
    caveat: additive && !best.perSequence ? CAVEATS.endless : undefined,
    states: swapped.nodes,
    evidence: { attack: inverse && savedStrategy(subject.model, plays, inverse.height) },
    best,
  };
}

/** A cycle whose numerator is at most 0, if there is one. Otherwise it has the most requests for each unit of that. */
function cheapestCycle({ swapped, requests }: ReplyGraph, allowance: number, budget: Budget): readonly number[] {
  const mostPerUnit = (count: (isEnd: boolean) => number): CycleRatio => {
    const counted = new Graph(budget);
    for (let node = 0; node < swapped.nodes; node++) {
      const isEnd = requests[node] === END;
      counted.open(node);
      for (let edge = swapped.begin[node]; edge < swapped.end[node]; edge++) {
        counted.addEdge(swapped.target[edge], count(isEnd), swapped.offline[edge] + (isEnd ? allowance : 0));
      }
    }
    return largestCycleRatio(counted, budget);
  };
  const covered = allowance > 0 ? mostPerUnit((isEnd) => (isEnd ? allowance : 0)) : undefined;
  return covered && compareRatios(covered.ratio, ONE) >= 0 ? covered.cycle : mostPerUnit(() => 1).cycle;
}

function playAlong(model: Model, terms: StrictTerms, plays: ReplyGraph, edges: readonly number[]): BestPolicy {
  const { rules } = model.player();
  const { swapped } = plays;
  const amountsOf = (path: readonly number[], constant = 0): Pick<BestPolicy, 'online' | 'offline'> => {
    const { online: denominator, offline: numerator } = swapped.costsOf(path);
    const [above, below] = [numerator + constant, denominator].map((term) =>
      formatRatio(new Fraction(term, terms.scale * model.costScale)),
    );
    return model.objective === 'cost' ? { online: above, offline: below } : { online: below, offline: above };
  };
  const { prefix, cycle } = swapped.lassoInto(edges);
  const path = [...prefix, ...cycle];
  const steps = path.map((edge, time): Decision => {
    const node = time === 0 ? START : swapped.target[path[time - 1]];
    const [before, after] = [node, swapped.target[edge]].map((each) => rules.picture(plays.stateOf(each).config));
    return { before, request: plays.requests[node], after, cost: amountsOf([edge]).online };
  });
  const decisions = steps.filter(({ request }) => request !== END);
  const requests = decisions.map(({ request }) => request);
  if (decisions.length < steps.length) {
    return {
      ...amountsOf(cycle, terms.allowance),
      perSequence: true,
      witness: { prefix: requests, cycle: [] },
      decisions,
    };
  }
  const witness = { prefix: requests.slice(0, prefix.length), cycle: requests.slice(prefix.length) };
  return { ...amountsOf(cycle), witness, decisions };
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
    return { table: plays.tableOf(node), potential: potentials[node], moves: request === END ? [] : moves };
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
