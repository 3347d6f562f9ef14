import { type Arrival, isRequest } from '../../../kernel/referee.js';
import type { Arena, Play, Position } from '../arena/arena.js';
import type { Choice } from '../arena/policy-table.js';
import type { Gene, Role } from './genome.js';

/** Follows genes through an arena. */
export class GenomeWalk {
  position: Position;
  readonly path: Play[] = [];
  /** The names of the requests made so far that either side remembers, the latest first. */
  #recent: number[] = [];

  constructor(private readonly arena: Arena) {
    this.position = arena.start;
  }

  /** Makes one request, after any announcements that must come before it. False if promises leave none to make. */
  express(gene: Gene): boolean {
    for (let choice = this.#choose(gene); choice !== undefined; choice = this.#choose(gene)) {
      this.take(this.arena.follow(this.position, choice));
      if (isRequest(choice.arrival.tag)) return true;
    }
    return false;
  }

  take(edge: Play): void {
    const { arrival, renaming } = edge;
    const latest = renaming[arrival.request];
    const recent = latest === undefined ? [] : [latest];
    for (const old of this.#recent) {
      const name = renaming[old];
      if (name !== undefined && name !== latest) recent.push(name);
    }
    this.#recent = recent;
    this.position = edge.to;
    this.path.push(edge);
  }

  /** The gene that would make `arrival` here. Its role is `role` if that can name the request. */
  geneFor(arrival: Arrival, role: Role): Gene {
    const choices = this.arena.table.choices(this.position.row, arrival.request);
    const promise = choices.findIndex((choice) => choice.arrival.tag === arrival.tag);
    const known = this.#known(role);
    const index = [...known, ...this.#others(known)].indexOf(arrival.request);
    return index >= 0 ? { role, index, promise } : this.geneFor(arrival, 'slot');
  }

  #choose(gene: Gene): Choice | undefined {
    const { table } = this.arena;
    const { row } = this.position;
    const known = this.#known(gene.role);
    let choices = table.choices(row, known[gene.index] ?? this.#beyond(known, gene.index));
    if (choices.length === 0) {
      // A promise rules that request out.
      const open = this.arena.candidates(this.position).filter((request) => table.choices(row, request).length > 0);
      if (open.length === 0) return undefined;
      choices = table.choices(row, open[gene.index % open.length]);
    }
    return choices[gene.promise % choices.length];
  }

  #known(role: Role): readonly number[] {
    if (role === 'slot') return this.arena.candidates(this.position);
    if (role === 'rank') return this.#recent;
    const { held, waiting = [] } = this.arena.table.picture(this.position.row);
    return this.#recent.filter((name) => !held.includes(name) && !waiting.includes(name));
  }

  #beyond(known: readonly number[], index: number): number {
    const others = this.#others(known);
    if (others.length > 0) return others[(index - known.length) % others.length];
    const candidates = this.arena.candidates(this.position);
    return known.at(-1) ?? candidates[index % candidates.length];
  }

  /** The candidates that the walk has not requested, or that both sides have forgotten. */
  #others(known: readonly number[]): number[] {
    const candidates = this.arena.candidates(this.position);
    return known === candidates ? [] : candidates.filter((request) => !this.#recent.includes(request));
  }
}
