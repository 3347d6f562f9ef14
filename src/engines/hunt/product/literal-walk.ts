import type { Arrival } from '../../../kernel/referee.js';
import type { Move } from '../../../kernel/rules.js';
import type { Renaming, Symmetry } from '../../../kernel/symmetry.js';
import type { ArrivalEdge, ProductGraph, ProductNode } from './product-graph.js';

/** The canonical name of a literal request. One that has none yet takes a name that no other has. */
export function nameFor(request: number, names: Renaming, symmetry: Symmetry): number {
  const taken = (): number[] => names.filter((name) => name !== undefined);
  return names[request] ?? symmetry.standIn(request, taken());
}

/** The canonical names of literal requests after a step in which `request` went by `name`. */
export function namesAfter(names: Renaming, request: number, name: number, renaming: Renaming): Renaming {
  const next = names.map((old) => (old === undefined ? undefined : renaming[old]));
  next[request] = renaming[name];
  return next;
}

/** Follows literal requests through a product graph. */
export class LiteralWalk {
  node: ProductNode;
  /** By literal request: its canonical name at `node`. */
  names: Renaming;

  constructor(private readonly graph: ProductGraph) {
    this.node = graph.start;
    this.names = graph.startNames;
  }

  /** Equal if the same state meets the same `arrivals`, up to one renaming of both. */
  key(arrivals: readonly Arrival[]): string {
    return `${this.node.id}:${arrivals.map(({ request }) => this.names[request]).join()}`;
  }

  /** The offline side makes its first response, or else `move`, which is in literal requests. */
  follow({ request, tag }: Arrival, move?: Move<unknown>): ArrivalEdge {
    const { graph, node } = this;
    const name = nameFor(request, this.names, graph.policy.symmetry);
    const input = graph.policy.inputs(node.state, name).find((each) => each.tag === tag);
    if (input === undefined) throw new Error(`request ${request} may not come with tag ${tag} here`);
    const edge = move
      ? graph.connect(node, input, graph.step(node, input), this.#named(move, request, name))
      : graph.follow(node, input);
    this.node = edge.to;
    this.names = namesAfter(this.names, request, name, edge.renaming);
    return edge;
  }

  #named({ config, cost }: Move<unknown>, request: number, name: number): Move<unknown> {
    const { baseline, policy } = this.graph;
    const names = [...this.names];
    names[request] = name;
    for (const mentioned of baseline.configs.mentions(config))
      names[mentioned] = nameFor(mentioned, names, policy.symmetry);
    this.names = names;
    return { config: baseline.configs.rename(config, names), cost };
  }
}
