import type { Budget } from '../../kernel/budget.js';
import type { Model } from '../../kernel/model.js';
import type { Move } from '../../kernel/rules.js';
import type { Renaming } from '../../kernel/symmetry.js';
import { RulesTable } from '../../tables/rules-table.js';

/** The requests below 32 in a configuration's picture, as bits. */
export interface Outline {
  readonly held: number;
  readonly waiting: number;
}

/**
 * The offline side of a product. A *side* is twice the number of a configuration, plus 1 while the offline side is in
 * the middle of its answer. A renaming is one of the policy's, and is extended to the requests that it does not know.
 */
export class OfflineTable extends RulesTable<readonly Move<number>[]> {
  readonly #outlines: (Outline | undefined)[] = [];

  constructor(
    private readonly model: Model,
    budget: Budget,
    private readonly policyRenaming: (renaming: number) => Renaming,
  ) {
    super(model.offline, budget, {
      respond: (config, request) => this.internMoves(model.offline.arrive(this.config(config), request)),
      renamingOf: (config, renaming) => this.fullRenaming(config, renaming),
    });
  }

  fullRenaming(config: number, renaming: number): Renaming {
    return this.model.symmetry.extend(this.policyRenaming(renaming), this.mentions(config));
  }

  /** By number. */
  allConfigs(): unknown[] {
    return this.rows.items.map(({ config }) => config);
  }

  sideAfterMove(config: number): number {
    const hasAnswered = this.ready(config) && this.moves(config).length === 0;
    return readySide(config) + (hasAnswered ? 0 : 1);
  }

  outline(config: number): Outline {
    while (this.#outlines.length <= config) this.#outlines.push(undefined);
    if (this.#outlines[config] === undefined) {
      const { held, waiting = [] } = this.model.offline.picture(this.config(config));
      this.#outlines[config] = { held: bitsOf(held), waiting: bitsOf(waiting) };
    }
    return this.#outlines[config];
  }
}

export function readySide(config: number): number {
  return 2 * config;
}

export function isReadySide(side: number): boolean {
  return (side & 1) === 0;
}

export function configOf(side: number): number {
  return side >> 1;
}

function bitsOf(requests: readonly number[]): number {
  return requests.reduce((bits, request) => (request < 32 ? bits | (1 << request) : bits), 0);
}
