import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { largestCycleRatio } from '../../../src/engines/graph/cycle-ratio.js';
import { Graph } from '../../../src/engines/graph/graph.js';
import { compareRatios, formatRatio, type Ratio, ratioOf, ZERO } from '../../../src/kernel/ratio.js';
import { unlimited } from '../../support/subjects.js';

type Edges = [target: number, online: number, offline: number][][];

function graphOf(edges: Edges) {
  const graph = new Graph(unlimited);
  for (const node of [...edges.keys()].reverse()) {
    graph.open(node);
    for (const edge of edges[node]) graph.addEdge(...edge);
  }
  return graph;
}

/** Walks every simple path from the sources, and closes it in every way. */
function bruteForce(edges: Edges, sources: number[]) {
  let best: Ratio = ZERO;
  const walk = (path: { node: number; online: number; offline: number }[]) => {
    const here = path[path.length - 1];
    for (const [node, on, off] of edges[here.node]) {
      const next = { node, online: here.online + on, offline: here.offline + off };
      const earlier = path.find((each) => each.node === node);
      const ratio = earlier && ratioOf(next.online - earlier.online, next.offline - earlier.offline);
      if (ratio === undefined) walk([...path, next]);
      else if (compareRatios(ratio, best) > 0) best = ratio;
    }
  };
  for (const node of sources) walk([{ node, online: 0, offline: 0 }]);
  return best;
}

// Many edges of 0/0 and few distinct costs make ties; few edges make several components.
const costs = fc.oneof(
  { weight: 5, arbitrary: fc.constant([0, 0]) },
  { weight: 10, arbitrary: fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 3 })) },
  { weight: 1, arbitrary: fc.tuple(fc.nat(100_000), fc.nat(1)) },
);
const graphs = fc.integer({ min: 1, max: 8 }).chain((nodes) => {
  const edge = fc.tuple(fc.nat(nodes - 1), costs).map(([target, pair]) => [target, ...pair]);
  return fc.array(fc.array(edge, { maxLength: 3 }), { minLength: nodes, maxLength: nodes }) as fc.Arbitrary<Edges>;
});

test.each([undefined, 0])('agrees with brute force and proves its answer, from start %s', (start) => {
  const agrees = (edges: Edges) => {
    const graph = graphOf(edges);
    const { ratio, cycle, height } = largestCycleRatio(graph, unlimited, { start });
    expect(formatRatio(ratio)).toBe(formatRatio(bruteForce(edges, start === undefined ? [...edges.keys()] : [start])));

    const { online, offline } = graph.costsOf(cycle);
    expect(formatRatio(ratioOf(online, offline))).toBe(formatRatio(ratio));
    const lasso = start === undefined || cycle.length === 0 ? { prefix: [], cycle } : graph.lassoInto(cycle);
    const walk = [...lasso.prefix, ...lasso.cycle, ...lasso.cycle];
    const leaves = (edge: number, node: number) => edge >= graph.begin[node] && edge < graph.end[node];
    expect(walk.slice(1).every((edge, index) => leaves(edge, graph.target[walk[index]]))).toBe(true);

    if (ratio === 'inf') return;
    const holds = (node: number, [next, on, off]: number[]) =>
      height[next] >= height[node] + Number(ratio.d) * on - Number(ratio.n) * off;
    expect(edges.every((leaving, node) => leaving.every((edge) => holds(node, edge)))).toBe(true);
  };
  fc.assert(fc.property(graphs, agrees), { seed: 1, numRuns: 1500 });
});

test('a floor above every cycle gives longest paths at that ratio', () => {
  const graph = graphOf([[[1, 5, 1]], [[0, 1, 2]]]);
  const solved = largestCycleRatio(graph, unlimited, { start: 0, floor: new Fraction(5, 2) });
  expect([formatRatio(solved.ratio), solved.cycle, [...solved.height]]).toEqual(['5/2', [], [0, 5]]);
  expect(graph.costsOf(solved.pathTo(1))).toEqual({ online: 5, offline: 1 });
});

test('refuses to compute past the exact integers', () => {
  const graph = graphOf([[[0, 2 ** 40 + 1, 2 ** 40]]]);
  expect(() => largestCycleRatio(graph, unlimited)).toThrow('exact integers');
});
