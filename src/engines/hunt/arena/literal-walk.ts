import type { Lasso } from '../../../kernel/lasso.js';
import { type Arrival, PLAIN } from '../../../kernel/referee.js';
import type { Move } from '../../../kernel/rules.js';
import type { Renaming, Symmetry } from '../../../kernel/symmetry.js';
import type { Arena, Play, Position } from './arena.js';

/** The canonical name of a literal request. One that has none yet takes a name that no other has. */
export function nameFor(request: number, names: Renaming, symmetry: Symmetry): number {
  return (
    names[request] ??
    symmetry.standIn(
      request,
      names.filter((name) => name !== undefined),
    )
  );
}

/** The canonical names of literal requests after a step in which `request` went by `name`. */
export function namesAfter(names: Renaming, request: number, name: number, renaming: Renaming): Renaming {
  const next = names.map((old) => (old === undefined ? undefined : renaming[old]));
  next[request] = renaming[name];
  return next;
}

/** The moves by which the adversary plays a literal lasso in this arena. */
export function arrivalsOf(arena: Arena, lasso: Lasso): { prefix: Arrival[]; cycle: Arrival[] } {
  const plain = (requests: readonly number[]): Arrival[] => requests.map((request) => ({ request, tag: PLAIN }));
  const { promises } = arena.table.machine.referee;
  return promises?.spell(lasso) ?? { prefix: plain(lasso.prefix), cycle: plain(lasso.cycle) };
}

/** Follows literal requests through an arena. */
export class LiteralWalk {
  position: Position;
  #names: Renaming;

  constructor(private readonly arena: Arena) {
    this.position = arena.start;
    this.#names = arena.startNames;
  }

  /** Equal if the same state meets the same `arrivals`, up to one renaming of both. */
  key(arrivals: readonly Arrival[]): string {
    return `${this.position.id}:${arrivals.map(({ request }) => this.#names[request]).join()}`;
  }

  /** The offline side makes its first response, or else `move`, which is in literal requests. */
  follow({ request, tag }: Arrival, move?: Move<unknown>): Play {
    const { arena, position } = this;
    const name = nameFor(request, this.#names, arena.symmetry);
    const choice = arena.table.choices(position.row, name).find(({ arrival }) => arrival.tag === tag);
    if (choice === undefined) throw new Error(`request ${request} may not come with tag ${tag} here`);
    const edge = move
      ? arena.impose(position, choice, this.#named(move, request, name))
      : arena.follow(position, choice);
    this.position = edge.to;
    this.#names = namesAfter(this.#names, request, name, edge.renaming);
    return edge;
  }

  #named({ config, cost }: Move<unknown>, request: number, name: number): Move<unknown> {
    const { side, symmetry } = this.arena;
    const names = [...this.#names];
    names[request] = name;
    for (const mentioned of side.configs.mentions(config)) names[mentioned] = nameFor(mentioned, names, symmetry);
    this.#names = names;
    return { config: side.configs.rename(config, names), cost };
  }
}
