import { mixHash } from '../graph/pair-table.js';
import type { Configurations } from './configurations.js';
import type { Orders } from './orders.js';
import { compareEntries, type WorkEntries, type WorkTables } from './work-tables.js';

/** The requests of a work function in canonical order, in groups whose members it cannot tell apart. */
export type Groups = readonly (readonly number[])[];

export interface CanonicalTable {
  readonly entries: WorkEntries;
  readonly groups: Groups;
}

/**
 * Names a work function's requests by the parts that they play in it. Should two different parts
 * look alike, the same work function may get two numbers, which costs time but changes no value.
 */
export class CanonicalTables {
  /** By configuration, for each request that it mentions: a number that no renaming changes. */
  readonly #roles: (readonly number[] | undefined)[] = [];

  constructor(
    private readonly offline: Configurations,
    private readonly tables: WorkTables,
    private readonly orders: Orders,
  ) {}

  of(entries: WorkEntries): CanonicalTable {
    const { fixed, pinned } = this.orders;
    if (fixed) return { entries: this.#under(entries, fixed), groups: [] };
    const signatures = this.#signatures(entries);
    const order = [...signatures.keys()].filter((request) => signatures[request] !== undefined);
    order.sort((left, right) => signatures[left] - signatures[right]);
    if (pinned && order.length > 0) {
      return this.#bestPinned(
        entries,
        order.filter((request) => signatures[request] === signatures[order[0]]),
      );
    }

    const canonical = this.#under(entries, order);
    const groups: number[][] = [];
    for (const [place, request] of order.entries()) {
      const before = order[place - 1];
      const isTied = place > 0 && signatures[before] === signatures[request] && this.#isSameKind(before, request);
      const swapped = isTied && this.#under(entries, order.with(place - 1, request).with(place, before));
      if (swapped && compareEntries(swapped, canonical) === 0) groups[groups.length - 1].push(request);
      else groups.push([request]);
    }
    return { entries: canonical, groups };
  }

  #bestPinned(entries: WorkEntries, firsts: readonly number[]): CanonicalTable {
    const tried = firsts.map((first) => ({ entries: this.#under(entries, [first]), groups: [[first]] }));
    return tried.reduce((best, other) => (compareEntries(other.entries, best.entries) < 0 ? other : best));
  }

  #under(entries: WorkEntries, order: readonly number[]): WorkEntries {
    return this.tables.renamed(entries, this.orders.idOf(order));
  }

  #isSameKind(left: number, right: number): boolean {
    const { symmetry } = this.orders;
    return symmetry.standIn(left, []) === symmetry.standIn(right, []);
  }

  /** By request, for those that are mentioned. */
  #signatures(entries: WorkEntries): number[] {
    const signatures: number[] = [];
    for (const { config, cost } of entries) {
      const mentions = this.offline.mentions[config];
      const roles = this.#rolesIn(config);
      for (let place = 0; place < mentions.length; place++) {
        const request = mentions[place];
        signatures[request] = ((signatures[request] ?? 0) + mixHash(mixHash(1, roles[place]), cost)) | 0;
      }
    }
    return signatures;
  }

  #rolesIn(config: number): readonly number[] {
    const mentions = this.offline.mentions[config];
    const namedFirst = (request: number): number =>
      this.offline.renamed(config, this.orders.idOf([...new Set([request, ...mentions])]));
    while (this.#roles.length <= config) this.#roles.push(undefined);
    this.#roles[config] ??= mentions.map(namedFirst);
    return this.#roles[config];
  }
}
