import { approximate } from '../../common/numbers.js';
import { EffortMeter } from '../../engines/hunt/effort-meter.js';
import { type BeamPath, BeamSearch, edgesOf } from '../../engines/hunt/product/beam-search.js';
import { LiteralWalk } from '../../engines/hunt/product/literal-walk.js';
import {
  costsOf,
  graphAgainstOptimum,
  type ProductGraph,
  type ProductNode,
} from '../../engines/hunt/product/product-graph.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { Machine } from '../../kernel/machine.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { compareRatios, type Ratio, ratioOf, ZERO } from '../../kernel/ratio.js';
import { PLAIN } from '../../kernel/referee.js';

const LEAST_DEPTH = 24;
const MOST_DEPTH = 200;
const STEPS_PER_PASS = 4000;
const PASSES = 3;
/** Among plans that are equally far ahead, this prefers the one that costs the policy more. */
const TIE_BREAK = 1 + 1e-9;

export interface Continuation {
  readonly plan: readonly number[];
  /** Of the whole sequence, the past included. */
  readonly ratio: Ratio;
}

/**
 * The worst way to go on that a beam search finds. Each pass maximises ALG − c · OPT, where c is the best ratio of
 * the pass before (Dinkelbach's method). The first, with c = 0, is the cruel adversary.
 */
export function worstContinuation(subject: OnlineSubject, past: readonly number[], budget: Budget): Continuation {
  const graph = graphAgainstOptimum(new Machine(subject, { queued: true }), new EffortMeter(budget));
  const walk = new LiteralWalk(graph);
  const spent = costsOf(past.map((request) => walk.follow({ request, tag: PLAIN })));
  let best: Continuation | undefined;
  try {
    for (let pass = 0; pass <= PASSES && best?.ratio !== 'inf'; pass++) {
      const price = pass < 2 ? pass : approximate(best?.ratio ?? ZERO);
      for (const path of leadingPaths(graph, walk.node, price)) {
        const online = spent.online.add(path.online).add(graph.finish(path.node));
        const ratio = ratioOf(online, spent.offline + path.offline + graph.offline.finish(path.node.config));
        if (best !== undefined && compareRatios(ratio, best.ratio) <= 0) continue;
        best = { plan: graph.spellPath(edgesOf(path), walk.names).prefix, ratio };
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof LimitReached) || best === undefined) throw thrown;
  }
  return best as Continuation;
}

/** For each length, the path found with the largest ALG − `price` · OPT. */
function* leadingPaths(graph: ProductGraph, start: ProductNode, price: number): Generator<BeamPath> {
  // Long enough to fill the policy's resources and then go round them twice.
  const depth = Math.min(MOST_DEPTH, Math.max(LEAST_DEPTH, 4 * graph.policy.machine.subject.model.capacity.online));
  const beam = new BeamSearch(graph, start);
  while (beam.length < depth) {
    const branching = graph.inputs(beam.layer[0].node).length;
    beam.grow();
    const width = price === 0 ? 1 : Math.ceil(STEPS_PER_PASS / depth / branching);
    beam.narrow(width, ({ paid, offline }) => paid * TIE_BREAK - price * offline, true);
    // A short plan could look best only because it dilutes the past least.
    if (beam.length >= depth / 2) yield beam.layer[0];
  }
}
