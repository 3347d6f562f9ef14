import { unlessLimit } from '../../common/unless-limit.js';
import { strictTerms } from '../../kernel/evidence.js';
import { compareRatios, type Ratio, ZERO } from '../../kernel/ratio.js';
import { GameSolver } from '../game/solve-game.js';
import type { RandomizedSearch, RandomizedTask } from './findings.js';
import { growingGraphs } from './growing-graphs.js';
import { countFlows, type NodeGraph } from './node-graph.js';
import { MOST_FLOWS, type ProgramStep, programRounds } from './program/program-rounds.js';
import { projectionRounds } from './projection/projection-rounds.js';
import { withoutPayingConfigs } from './reshape-graph.js';
import { cuttingPlanes } from './source/cutting-planes.js';

/** The linear program goes first, for at most so many rounds on each form of a graph and so many flows in all. */
const FIRST = {
  last: { rounds: 8, flows: 15_000 },
  explored: { rounds: 3, flows: MOST_FLOWS },
  unexplored: { rounds: 3, flows: 8000 },
};
/** A deterministic game of up to this many states is solved without a pause. */
const SMALL_GAME = 10_000;

/**
 * Narrows the bracket of the best randomized ratio, for as long as it is asked to and has anything left to try.
 * Upper bounds are policies on a `NodeGraph`, and lower bounds are random sources, by Yao's principle.
 *
 * - program/ solves the graph's linear program with HiGHS, and its final basis again in fractions. The multipliers
 *   suggest a source. Splitting edges adds memory for both sides, so in a game that ends they meet at last.
 * - projection/ improves the policy without the solver, and so reaches graphs that are too large for it.
 * - source/ builds sources by cutting planes, also without the whole program.
 *
 * Graphs with fewer requests or nodes come first, for early lower bounds. On the last graph the searches share the
 * time, also with the deterministic game for as long as its strategy might be the best policy so far.
 */
export function* solveRandomized(task: RandomizedTask): RandomizedSearch {
  yield { stage: 'exploring', states: 0 };
  for (const graph of growingGraphs(task)) {
    const isLast = graph.isExplored && !graph.isCapped && !graph.isNarrowed;
    if (!isLast) yield* cuttingPlanes(graph, task, 'early');
    const forms = formsOf(graph);
    const programs = forms.map((form) => programRounds(form, task));
    const ofPart = graph.isExplored ? FIRST.explored : FIRST.unexplored;
    yield* inTurns(programs, isLast ? FIRST.last : ofPart);
    yield { stage: 'exploring', states: graph.nodes.length };
    if (!isLast) continue;
    const above = graph.isWhole ? [deterministicGame(task), projectionRounds(forms[0], task)] : [];
    yield* sharingTime([...above, cuttingPlanes(graph, task, 'last'), sharingTime(programs)]);
  }
}

/** Null requests are either repeated by the source, or left to the program. Each way closes games that the other does not. */
function formsOf(graph: NodeGraph): NodeGraph[] {
  const narrowed = withoutPayingConfigs(graph);
  return countFlows(narrowed) < countFlows(graph) ? [narrowed, graph] : [graph];
}

/** A deterministic policy remembers its own configuration, which the nodes may need many splits to match. */
function* deterministicGame({ statement: { subject, additive }, findings, budget }: RandomizedTask): RandomizedSearch {
  const solver = new GameSolver(subject.model, budget, additive && strictTerms(additive, subject.model));
  const events = solver.solve();
  let forced: Ratio = ZERO;
  while (compareRatios(forced, findings.upper) < 0) {
    const event = unlessLimit(() => events.next().value, ['size']);
    if (!event) return;
    if (event.kind !== 'progress') {
      forced = event.ratio;
      if (event.kind === 'defence') findings.offer({ ...event, kind: 'defence' });
    } else if (event.states > SMALL_GAME) {
      yield { stage: 'solving the deterministic game', states: 0 };
    }
  }
}

function* inTurns(
  programs: readonly Generator<ProgramStep, void>[],
  { rounds, flows }: typeof FIRST.last,
): RandomizedSearch {
  // Each step only says what it will solve next.
  const upcoming = programs.map((program) => program.next().value);
  for (let round = 0, spent = 0; round < rounds; round++) {
    for (const [place, step] of upcoming.entries()) {
      if (!step || spent + step.flows > flows) continue;
      spent += step.flows;
      yield step;
      upcoming[place] = programs[place].next().value;
    }
  }
}

/** The search that has had the least time takes the next step. */
function* sharingTime(searches: readonly RandomizedSearch[]): RandomizedSearch {
  const spent = new Map(searches.map((search) => [search, 0]));
  while (spent.size > 0) {
    const [search, before] = [...spent].reduce((least, each) => (each[1] < least[1] ? each : least));
    const started = performance.now();
    const { done, value } = search.next();
    spent.set(search, before + performance.now() - started);
    if (done) spent.delete(search);
    else yield value;
  }
}
