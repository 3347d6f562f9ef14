import type Fraction from 'fraction.js';
import { PolicyFault } from '../../../kernel/errors.js';
import { type Arrival, isRequest } from '../../../kernel/referee.js';
import type { Move } from '../../../kernel/rules.js';
import type { Renaming, Symmetry } from '../../../kernel/symmetry.js';
import type { Meter } from '../meter.js';
import type { OfflineSide } from './offline-side.js';
import type { Choice, PolicyStep, PolicyTable, Row } from './policy-table.js';
import { spellUpTo } from './spell-path.js';

interface Standing {
  readonly id: number;
  readonly config: unknown;
  readonly keyLength: number;
  readonly finish: number;
  /** By request. */
  readonly responses: (readonly Move<unknown>[] | undefined)[];
}

/** Both sides' states under one canonical naming. A walk that returns to a position has found a lasso. */
export interface Position {
  readonly id: number;
  readonly row: Row;
  readonly offline: Standing;
  /** The requests that either side mentions. */
  readonly inUse: readonly number[];
  /** The edge by which it was first reached. The start has none. */
  origin?: Edge;
  candidates?: readonly number[];
  /** By the index of the offline side's response. */
  edges?: Map<Choice, Play[]>;
  drifts?: readonly Edge[];
}

export interface Edge {
  readonly from: Position;
  readonly to: Position;
  /** Absent if only the offline side moves. */
  readonly arrival?: Arrival;
  readonly renaming: Renaming;
  readonly online: PolicyStep;
  readonly offline: number;
}

export interface Play extends Edge {
  readonly arrival: Arrival;
}

/** The graph of the policy against the offline side, built as far as it is walked. */
export class Arena {
  readonly symmetry: Symmetry;
  readonly start: Position;
  /** From literal requests to their names at the start. */
  readonly startNames: Renaming;
  readonly #standings = new Map<string, Standing>();
  /** By row, then by standing. */
  readonly #positions: Map<number, Position>[] = [];
  #size = 0;

  constructor(
    readonly table: PolicyTable,
    readonly side: OfflineSide,
    private readonly meter: Meter,
  ) {
    this.symmetry = table.machine.subject.model.symmetry;
    const { position, renaming } = this.#enter(table.start, side.configs.start);
    this.start = position;
    this.startNames = renaming;
  }

  /** The requests worth trying, ascending. */
  candidates(position: Position): readonly number[] {
    position.candidates ??= this.symmetry.candidates(position.inUse);
    return position.candidates;
  }

  choices(position: Position): Choice[] {
    return this.candidates(position).flatMap((request) => this.table.choices(position.row, request));
  }

  step(position: Position, choice: Choice): PolicyStep {
    try {
      return this.table.step(position.row, choice);
    } catch (thrown) {
      throw thrown instanceof PolicyFault ? thrown.shownBy(spellUpTo(this, position, choice.arrival)) : thrown;
    }
  }

  /** What the policy pays if the sequence ends here. */
  finish(position: Position): Fraction {
    try {
      return this.table.finish(position.row);
    } catch (thrown) {
      throw thrown instanceof PolicyFault ? thrown.shownBy(spellUpTo(this, position)) : thrown;
    }
  }

  responses({ offline }: Position, { request, tag }: Arrival): readonly Move<unknown>[] {
    if (!isRequest(tag)) return [{ config: offline.config, cost: 0 }];
    offline.responses[request] ??= this.side.respond(offline.config, request, offline.keyLength);
    return offline.responses[request];
  }

  follow(from: Position, choice: Choice, response = 0): Play {
    this.meter.tick();
    from.edges ??= new Map();
    let edges = from.edges.get(choice);
    if (edges === undefined) {
      edges = [];
      from.edges.set(choice, edges);
    }
    const { arrival } = choice;
    edges[response] ??= this.#connect(from, arrival, this.step(from, choice), this.responses(from, arrival)[response]);
    return edges[response];
  }

  /** Like `follow`, with a legal response that was found elsewhere. */
  impose(from: Position, choice: Choice, move: Move<unknown>): Play {
    return this.#connect(from, choice.arrival, this.step(from, choice), move);
  }

  /** The offline side's moves between requests. */
  drifts(from: Position): readonly Edge[] {
    const { row, offline } = from;
    from.drifts ??= this.side
      .drift(offline.config)
      .map((move) => this.#connect(from, undefined, this.table.idle(row), move));
    return from.drifts;
  }

  #connect<Played extends Arrival | undefined>(
    from: Position,
    arrival: Played,
    online: PolicyStep,
    { config, cost }: Move<unknown>,
  ): Edge & { readonly arrival: Played } {
    const { position: to, renaming } = this.#enter(online, config);
    const edge = { from, to, arrival, renaming, online, offline: cost };
    if (to !== this.start) to.origin ??= edge;
    return edge;
  }

  #enter({ row, renaming: ofPolicy }: PolicyStep, before: unknown): { position: Position; renaming: Renaming } {
    const { configs } = this.side;
    const renaming = this.symmetry.extend(ofPolicy, configs.mentions(before));
    const offline = this.#standing(configs.rename(before, renaming));
    this.meter.effort += 4 + offline.keyLength / 6;

    this.#positions[row.id] ??= new Map();
    let position = this.#positions[row.id].get(offline.id);
    if (position === undefined) {
      const inUse = [...new Set([...row.state.inUse, ...configs.mentions(offline.config)])];
      position = { id: this.#size++, row, offline, inUse };
      this.#positions[row.id].set(offline.id, position);
    }
    return { position, renaming };
  }

  #standing(config: unknown): Standing {
    const key = this.side.configs.key(config);
    let standing = this.#standings.get(key);
    if (standing === undefined) {
      const finish = this.side.configs.finish(config);
      standing = { id: this.#standings.size, config, keyLength: key.length, finish, responses: [] };
      this.#standings.set(key, standing);
    }
    return standing;
  }
}
