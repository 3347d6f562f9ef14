import { expect, test } from 'vitest';
import { seededCoin } from '../../../src/common/seeded-coin.js';
import { betterAttacks, type GameAttack } from '../../../src/engines/game/attack.js';
import type { GameGraph } from '../../../src/engines/game/game-graph.js';
import { Graph, START } from '../../../src/engines/graph/graph.js';
import { compareRatios, formatRatio, type Ratio, ratioOf, ZERO } from '../../../src/kernel/ratio.js';
import { unlimited } from '../../support/subjects.js';

/** Many costs are 0, so ties and cycles of 0/0 are common. */
function randomGame(seed: number): GameGraph {
  const coin = seededCoin(seed);
  const [states, decisions] = [1 + coin(5), 1 + coin(5)];
  const [choices, replies] = [new Graph(unlimited), new Graph(unlimited)];
  const cost = () => coin(2) * coin(5) + Number(coin(3) === 0);
  for (let state = 0; state < states; state++) {
    choices.open(state);
    for (let left = coin(8) === 0 ? 0 : 1 + coin(3); left > 0; left--) choices.addEdge(coin(decisions), 0, cost());
  }
  for (let decision = 0; decision < decisions; decision++) {
    replies.open(decision);
    for (let left = 1 + coin(2); left > 0; left--) replies.addEdge(coin(states), cost(), 0);
  }
  return { objective: 'cost', states, decisions, choices, replies };
}

/** Every way to pick one edge at each node. A node without edges gets -1. */
function positional({ begin, end }: Graph, nodes: number) {
  let strategies: number[][] = [[]];
  for (let node = 0; node < nodes; node++) {
    const edges = Array.from({ length: end[node] - begin[node] }, (_, offset) => begin[node] + offset);
    strategies = strategies.flatMap((picks) => (edges.length > 0 ? edges : [-1]).map((edge) => [...picks, edge]));
  }
  return strategies;
}

function outcome({ choices, replies }: GameGraph, attack: number[], defence: number[]) {
  const totals = new Map<number, number[]>();
  let [state, online, offline] = [START, 0, 0];
  while (!totals.has(state)) {
    if (attack[state] < 0) return ZERO;
    totals.set(state, [online, offline]);
    const reply = defence[choices.target[attack[state]]];
    offline += choices.offline[attack[state]];
    online += replies.online[reply];
    state = replies.target[reply];
  }
  const [onlineBefore, offlineBefore] = totals.get(state) ?? [];
  return ratioOf(online - onlineBefore, offline - offlineBefore);
}

const least = (ratios: Ratio[]) => ratios.reduce((best, ratio) => (compareRatios(ratio, best) < 0 ? ratio : best));
const most = (ratios: Ratio[]) => ratios.reduce((best, ratio) => (compareRatios(ratio, best) > 0 ? ratio : best));

test('the value and both strategies agree with brute force over positional strategies', () => {
  const values = new Set<string>();
  for (let seed = 1; seed <= 1500; seed++) {
    const graph = randomGame(seed);
    const attacks = positional(graph.choices, graph.states);
    const defences = positional(graph.replies, graph.decisions);
    const forcedBy = (attack: number[]) => least(defences.map((defence) => outcome(graph, attack, defence)));
    const value = formatRatio(most(attacks.map(forcedBy)));
    values.add(value);

    const search = betterAttacks(graph, ZERO, unlimited);
    let best: GameAttack | undefined;
    let next = search.next();
    for (; !next.done; next = search.next()) best = next.value;
    expect(formatRatio(best?.ratio ?? ZERO), `seed ${seed}`).toBe(value);
    if (best !== undefined) {
      const picks: number[] = [];
      for (const [place, state] of best.states.entries()) picks[state] = best.choices[place];
      expect(formatRatio(forcedBy(picks)), `the attack at seed ${seed}`).toBe(value);
    }

    const held = next.value;
    if (held === undefined) continue;
    const after = (reply: number) => held.gainAfter(0, reply);
    const defence = defences.find((picks) =>
      picks.every((reply, decision) => defences.every((other) => after(reply) <= after(other[decision]))),
    );
    if (graph.choices.edges === 0 || defence === undefined) continue;
    const conceded = most(attacks.map((attack) => outcome(graph, attack, defence)));
    expect(formatRatio(conceded), `the defence at seed ${seed}`).toBe(value);
  }
  expect([...values]).toEqual(expect.arrayContaining(['0', '1/2', '1', '3/2', 'inf']));
});

test('a graph that counts as large, and is solved from estimates and guesses, has the same value', () => {
  const solved = (graph: GameGraph) => formatRatio([...betterAttacks(graph, ZERO, unlimited)].at(-1)?.ratio ?? ZERO);
  for (let seed = 1; seed <= 1500; seed++) {
    const graph = randomGame(seed);
    const value = solved(graph);
    graph.replies.edges = 1e6;
    expect(solved(graph), `seed ${seed}`).toBe(value);
  }
});
