// The largest cycle ratio beside Boost's, on the same graphs, and the memory that `ratio` takes for a state.
// Needs g++ and Boost's graph library (libboost-graph-dev on Debian).
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { approximate } from '../../dist/src/common/numbers.js';
import { ResourceBudget } from '../../dist/src/common/resource-budget.js';
import { seededCoin } from '../../dist/src/common/seeded-coin.js';
import { largestCycleRatio } from '../../dist/src/engines/graph/cycle-ratio.js';
import { Graph } from '../../dist/src/engines/graph/graph.js';
import { RatioSearch } from '../../dist/src/engines/ratio/ratio-search.js';
import { formatRatio } from '../../dist/src/kernel/ratio.js';
import { findPolicy } from '../../dist/src/registry/policies.js';

const SPEED_UP = 3;
const BYTES_PER_STATE = 150;
const budget = new ResourceBudget();

/** A `catchUp` that promises nothing leaves no state dominated. */
function unpruned(subject) {
  const offline = new Proxy(subject.model.offline, {
    get(rules, name) {
      const member = name === 'catchUp' ? () => Infinity : Reflect.get(rules, name);
      return typeof member === 'function' ? member.bind(rules) : member;
    },
  });
  return { ...subject, model: { ...subject.model, offline } };
}

async function solved(policy, params, prune) {
  const subject = (await findPolicy(policy)).subject(params);
  const search = new RatioSearch(prune ? subject : unpruned(subject), budget);
  search.solve(() => undefined);
  return search;
}

function randomGraph(nodes, degree) {
  const coin = seededCoin(1);
  const graph = new Graph(budget);
  for (let node = 0; node < nodes; node++) {
    graph.open(node);
    for (let edge = 0; edge < degree; edge++) graph.addEdge(coin(nodes), coin(1000), 1 + coin(1000));
  }
  return graph;
}

function bytesFor(graph) {
  const numbers = new Int32Array(2 + 4 * graph.edges);
  numbers.set([graph.nodes, graph.edges]);
  let next = 2;
  for (let node = 0; node < graph.nodes; node++) {
    for (let edge = graph.begin[node]; edge < graph.end[node]; edge++, next += 4) {
      numbers.set([node, graph.target[edge], graph.online[edge], graph.offline[edge]], next);
    }
  }
  return numbers;
}

function ours(graph) {
  const before = process.cpuUsage();
  const { ratio } = largestCycleRatio(graph, budget);
  const { user, system } = process.cpuUsage(before);
  return { ratio, seconds: (user + system) / 1e6 };
}

function boosts(program, input) {
  const [ratio, seconds] = execFileSync(program, { input, encoding: 'utf8' }).trim().split(' ');
  return { ratio, seconds: Number(seconds) };
}

function compare(name, graph, program) {
  const input = bytesFor(graph);
  const fastest = (run) => [run(), run()].sort((left, right) => left.seconds - right.seconds)[0];
  const [own, peer] = [fastest(() => ours(graph)), fastest(() => boosts(program, input))];
  const gain = peer.seconds / own.seconds;
  const agrees = Math.abs(Number(peer.ratio) / approximate(own.ratio) - 1) < 1e-9;
  return {
    work: `largest cycle ratio, ${name}, ${graph.nodes.toLocaleString('en-US')} states`,
    beside: "Boost's maximum_cycle_ratio",
    figure: `${gain.toFixed(1)} times as fast${agrees ? '' : `; ${formatRatio(own.ratio)} where Boost gives ${peer.ratio}`}`,
    target: `at least ${SPEED_UP}`,
    met: gain >= SPEED_UP,
  };
}

export default async function cycleRatio() {
  const folder = mkdtempSync(join(tmpdir(), 'worstcase-bench-'));
  try {
    const program = join(folder, 'boost-cycle-ratio');
    execFileSync('g++', ['-O2', '-DNDEBUG', '-o', program, fileURLToPath(new URL('cycle-ratio.cpp', import.meta.url))]);
    const arc = await solved('paging/arc', { k: 6 }, true);
    const clock = await solved('paging/clock', { k: 9 }, false);
    const checkpoint = await solved('checkpoint/halfway', { k: 2, m: 60 }, false);
    const bytes = Math.round(arc.bytes / arc.states);
    return [
      compare('ARC at k=6', arc.product.graph, program),
      compare('CLOCK at k=9 unpruned', clock.product.graph, program),
      compare('checkpoint/halfway at k=2 m=60', checkpoint.product.graph, program),
      compare('a random graph of degree 4', randomGraph(300_000, 4), program),
      {
        work: 'ratio paging/arc k=6: graph, state table and solver',
        beside: 'its states',
        figure: `${bytes} bytes each`,
        target: `under ${BYTES_PER_STATE}`,
        met: bytes < BYTES_PER_STATE,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
