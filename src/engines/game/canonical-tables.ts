import type { Budget } from '../../kernel/budget.js';
import { withRoom } from '../../tables/columns.js';
import { mixHash } from '../../tables/hash-table.js';
import { StateTable } from '../../tables/state-table.js';
import type { Orders } from './orders.js';
import type { SideTable } from './side-table.js';
import { compareEntries, type WorkEntries, type WorkTables } from './work-tables.js';

/** The requests of a work function in canonical order, in groups whose members it cannot tell apart. */
export type Groups = readonly (readonly number[])[];

export interface CanonicalTable {
  readonly entries: WorkEntries;
  readonly groups: Groups;
}

/**
 * Names a work function's requests by their signatures: hashes of the parts that they play in it.
 * Should two parts look alike, one work function may get two numbers, which changes no value.
 */
export class CanonicalTables {
  /** By configuration, for each request that it mentions: a number that no renaming changes. */
  readonly #roles: (readonly number[] | undefined)[] = [];
  /** Ascending lists of signatures. For each, `#arrangementOf` numbers the order in which they are named. */
  readonly #profiles: StateTable;
  readonly #arrangements: StateTable;
  #arrangementOf = new Int32Array(0);

  constructor(
    private readonly offline: SideTable,
    private readonly tables: WorkTables,
    private readonly orders: Orders,
    private readonly budget: Budget,
  ) {
    this.#profiles = new StateTable(budget);
    this.#arrangements = new StateTable(budget);
  }

  of(entries: WorkEntries, latest?: number): CanonicalTable {
    const { fixed, pinned } = this.orders;
    if (fixed) return { entries: this.#under(entries, fixed), groups: [] };
    const signatures = this.#signatures(entries);
    if (pinned && signatures.length > 0) return this.#bestPinned(entries, signatures);

    const order = this.#orderBy(signatures, latest);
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

  /**
   * The first work function with these signatures names its latest request first, and keeps the order
   * of the rest. Later ones copy it. So most steps rename alike, and what is remembered of them stays small.
   */
  #orderBy(signatures: readonly number[], latest: number | undefined): number[] {
    const mentioned = [...signatures.keys()].filter((request) => signatures[request] !== undefined);
    const ascending = mentioned.toSorted((left, right) => signatures[left] - signatures[right]);
    const profile = ascending.map((request) => signatures[request]);
    const known = this.#profiles.size;
    const id = this.#profiles.intern(profile);
    if (id === known) {
      const byRecency = mentioned.toSorted((left, right) => Number(right === latest) - Number(left === latest));
      const distinct = [...new Set(byRecency.map((request) => signatures[request]))];
      const places = distinct.flatMap((signature) => [...profile.keys()].filter((at) => profile[at] === signature));
      this.#arrangementOf = withRoom(this.#arrangementOf, id + 1, this.budget);
      this.#arrangementOf[id] = this.#arrangements.intern(places);
    }
    const arrangement = this.#arrangements.get(this.#arrangementOf[id]);
    return ascending.map((_, place) => ascending[arrangement[place]]);
  }

  #bestPinned(entries: WorkEntries, signatures: readonly number[]): CanonicalTable {
    const lowest = signatures.reduce((least, signature) => Math.min(least, signature));
    const firsts = [...signatures.keys()].filter((request) => signatures[request] === lowest);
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

  /** By request, with holes for those that are not mentioned. */
  #signatures(entries: WorkEntries): number[] {
    const signatures: number[] = [];
    for (const { config, cost } of entries) {
      const mentions = this.offline.mentions(config);
      const roles = this.#roles[config] ?? this.#findRoles(config);
      for (let place = 0; place < mentions.length; place++) {
        const request = mentions[place];
        // The shift keeps it a small integer, which V8 does not box.
        signatures[request] = (((signatures[request] ?? 0) + mixHash(mixHash(1, roles[place]), cost)) << 1) >> 1;
      }
    }
    return signatures;
  }

  #findRoles(config: number): readonly number[] {
    const mentions = this.offline.mentions(config);
    const roles = mentions.map((request) =>
      this.offline.renamed.get(config, this.orders.idOf([...new Set([request, ...mentions])])),
    );
    while (this.#roles.length <= config) this.#roles.push(undefined);
    this.#roles[config] = roles;
    return roles;
  }
}
