import { Interner } from '../../../common/interner.js';
import type { Budget } from '../../../kernel/budget.js';
import type { LongInteger, RandomizedDefence } from '../../../kernel/evidence.js';
import { savedLists } from '../../game/write-strategy.js';
import { END, type NodeGraph } from '../node-graph.js';
import type { ConfigOrigin } from '../player-configs.js';
import type { GraphPolicy } from './graph-policy.js';

/** The policy as a certificate. Its states are the nodes, and it leaves out the configurations that have no chance. */
export function writePolicy(
  { game, player, nodes }: NodeGraph,
  { weights, flows }: GraphPolicy,
  potentials: readonly bigint[],
  budget: Budget,
): RandomizedDefence {
  // The file numbers these from 0, in the order of first use.
  const [orders, tables] = [0, 1].map(() => new Interner<number, number>());
  const start = orders.intern(game.startOrder, game.startOrder);
  const configs: RandomizedDefence['configs'] = [];
  const numbers = new Map([[player.start, 0]]);
  const numberOf = (config: number): number => {
    const unlisted: [number, ConfigOrigin][] = [];
    for (let at = config; !numbers.has(at); at = unlisted[unlisted.length - 1][1].from) {
      unlisted.push([at, player.origins.get(at) as ConfigOrigin]);
    }
    for (const [made, origin] of unlisted.reverse()) {
      const from = numbers.get(origin.from) as number;
      if ('order' in origin) configs.push({ from, order: orders.intern(origin.order, origin.order) });
      else configs.push({ from, request: origin.request, reply: game.player.key(made) });
      numbers.set(made, configs.length);
    }
    return numbers.get(config) as number;
  };

  const held = weights.map((ofNode) => [...ofNode.keys()].filter((place) => ofNode[place] > 0n));
  const states = nodes.map((node, state): RandomizedDefence['states'][number] => {
    budget.tick();
    const moves: RandomizedDefence['states'][number]['moves'] = [];
    for (const [edge, { request, order, to }] of node.edges.entries()) {
      if (request === END) continue;
      const rows = flows[state][edge].flatMap(([from, target, weight]) => [
        held[state].indexOf(from),
        held[to].indexOf(target),
        written(weight),
      ]);
      moves.push([request, orders.intern(order, order), to, rows]);
    }
    return {
      table: tables.intern(node.table, node.table),
      potential: written(potentials[state]),
      holds: held[state].map((place) => [numberOf(node.configs[place]), written(weights[state][place])]),
      moves,
    };
  });
  return {
    ...savedLists(game, orders.items, tables.items),
    start,
    configs,
    states,
  };
}

function written(whole: bigint): LongInteger {
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : String(whole);
}
