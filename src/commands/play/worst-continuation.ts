import { allowedRequests } from '../../common/legal-input.js';
import { EffortMeter } from '../../engines/hunt/effort-meter.js';
import { LiteralWalk } from '../../engines/hunt/product/literal-walk.js';
import {
  costsOf,
  graphAgainst,
  type ProductEdge,
  type ProductGraph,
  type ProductNode,
} from '../../engines/hunt/product/product-graph.js';
import type { Budget } from '../../kernel/budget.js';
import { Machine } from '../../kernel/machine.js';
import type { OnlineSubject, Subject } from '../../kernel/model.js';
import { ZERO } from '../../kernel/ratio.js';
import { PLAIN } from '../../kernel/referee.js';
import { onlineCost } from '../../kernel/replay/online-cost.js';
import { bestLine, type Payments, type PlayGoal, type PlayLine, type PlayPosition } from './best-line.js';

const NOTHING: Payments = { online: ZERO, offline: 0 };

/** The worst whole sequence found that starts with `past`. It has at least `fewest` more requests, and `rounds` at most in all. */
export type ContinuationSearch = (past: readonly number[], rounds: number, fewest: number) => PlayLine | undefined;

/** Each search may take `seconds`. They share what they learn about the policy. */
export function worstContinuations(subject: Subject, budget: Budget, seconds: number): ContinuationSearch {
  const search = subject.referee === undefined ? byReplaying(subject, budget) : byStates(subject, budget);
  return (past, rounds, fewest) => {
    const goal = { side: 'adversary', model: subject.model, fewest, most: rounds - past.length } as const;
    const line = search(past, goal, budget.part(seconds));
    return line && { ...line, moves: [...past, ...line.moves] };
  };
}

type Search = (past: readonly number[], goal: PlayGoal, within: Budget) => PlayLine | undefined;

function byStates(subject: OnlineSubject, budget: Budget): Search {
  const machine = new Machine(subject, { queued: true });
  const graph = graphAgainst(machine, subject.model.workFunction, new EffortMeter(budget));
  return (past, goal, within) => {
    const walk = new LiteralWalk(graph);
    const spent = costsOf(past.map((request) => walk.follow({ request, tag: PLAIN })));
    const line = bestLine(positionAt(graph, walk.node, within), spent, goal, within);
    return line && { ...line, moves: graph.spellPath(line.moves, walk.names).prefix };
  };
}

function positionAt(graph: ProductGraph, node: ProductNode, budget: Budget): PlayPosition<ProductEdge> {
  return {
    key: node.id,
    options: () =>
      graph.inputs(node).map((input) => {
        budget.check();
        const edge = graph.follow(node, input);
        return {
          move: edge,
          online: edge.online.cost,
          offline: edge.offline,
          after: positionAt(graph, edge.to, budget),
        };
      }),
    ending: () =>
      graph.mayEnd(node) ? { online: graph.finish(node), offline: graph.offline.finish(node.config) } : undefined,
  };
}

/** For a black box or an offline algorithm. Either may tell renamed sequences apart, so no line is known to be the best. */
function byReplaying(subject: Subject, budget: Budget): Search {
  const { model } = subject;
  const { input, symmetry } = model;
  const totalsOf = (sequence: readonly number[], within: Budget): Payments => {
    within.check();
    return { online: onlineCost(subject, sequence, budget), offline: model.optimum(sequence, budget).upper };
  };
  const positionAfter = (sequence: readonly number[], totals: Payments, within: Budget): PlayPosition<number> => {
    const state = sequence.reduce((before, request) => input?.next(before, request), input?.start);
    const optionFor = (move: number) => {
      const reached = totalsOf([...sequence, move], within);
      const rise = { online: reached.online.sub(totals.online), offline: reached.offline - totals.offline };
      return { move, ...rise, after: positionAfter([...sequence, move], reached, within) };
    };
    const requests = (): number[] =>
      input ? [...allowedRequests(input, state, symmetry.size)] : symmetry.candidates([...new Set(sequence)]);
    return {
      key: sequence.join(),
      options: () => requests().map(optionFor),
      ending: () => ((input?.mayEnd(state) ?? true) ? NOTHING : undefined),
    };
  };
  return (past, goal, within) => {
    if (subject.referee === undefined && subject.blackBox?.usesChance(budget)) return undefined;
    const spent = totalsOf(past, budget);
    const line = bestLine(positionAfter(past, spent, within), spent, goal, within);
    return line && { ...line, isBest: false };
  };
}
