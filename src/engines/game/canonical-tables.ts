import type { Budget } from '../../kernel/budget.js';
import { withRoom } from '../../tables/columns.js';
import { mixHash } from '../../tables/hash-table.js';
import { StateTable } from '../../tables/state-table.js';
import type { Orders } from './orders.js';
import type { SideTable } from './side-table.js';
import { WorkList } from './work-list.js';

/** The requests of a work function in canonical order, in groups whose members it cannot tell apart. */
export type Groups = readonly (readonly number[])[];

const NO_GROUPS: Groups = [];

/**
 * Names a work function's requests by their signatures: hashes of the parts that they play in it.
 * Should two parts look alike, one work function may get two numbers, which changes no value.
 */
export class CanonicalTables {
  /** The work function that was named last, under its new names and sorted by configuration. */
  named = new WorkList();
  /** Ascending lists of signatures. For each, `arrangementOf` numbers the order in which they are named. */
  readonly profiles: StateTable;
  readonly arrangements: StateTable;
  arrangementOf: number[] = [];
  #trial = new WorkList();
  /** By configuration: each request that it mentions, and then a hash of its part that no renaming changes. */
  readonly #roles: (readonly number[] | undefined)[] = [];
  /** The requests of the work function in hand. `#signatures` and `#isMentioned` are by request. */
  readonly #mentioned: number[] = [];
  #signatures = new Int32Array(0);
  #isMentioned = new Uint8Array(0);
  /** By request: the groups and the order in which it alone settles every name. */
  readonly #pins: { readonly groups: Groups; readonly order: number }[] = [];

  constructor(
    private readonly offline: SideTable,
    private readonly orders: Orders,
    private readonly budget: Budget,
  ) {
    this.profiles = new StateTable(budget);
    this.arrangements = new StateTable(budget);
  }

  /** Sets `named`. */
  name(list: WorkList, latest?: number): Groups {
    const { orders } = this;
    if (orders.fixed) {
      this.offline.renameAll(list, orders.idOf(orders.fixed), this.named);
      return NO_GROUPS;
    }
    this.#sign(list);
    if (orders.pinned && this.#mentioned.length > 0) return this.#namePinned(list);

    const order = this.#orderBySignatures(latest);
    this.offline.renameAll(list, orders.idOf(order), this.named);
    const groups: number[][] = [];
    for (let place = 0; place < order.length; place++) {
      if (place > 0 && this.#isTied(list, order, place)) groups[groups.length - 1].push(order[place]);
      else groups.push([order[place]]);
    }
    return groups;
  }

  /** Whether a request of the order can change places with the one before it. */
  #isTied(list: WorkList, order: readonly number[], place: number): boolean {
    const { symmetry } = this.orders;
    const before = order[place - 1];
    const request = order[place];
    if (this.#signatures[before] !== this.#signatures[request]) return false;
    if (symmetry.standIn(before, []) !== symmetry.standIn(request, [])) return false;
    this.offline.renameAll(list, this.orders.idOf(order.with(place - 1, request).with(place, before)), this.#trial);
    return this.#trial.compare(this.named) === 0;
  }

  /**
   * The first work function with these signatures names its latest request first, and keeps the order
   * of the rest. Later ones copy it. So most steps rename alike, and what is remembered of them stays small.
   */
  #orderBySignatures(latest: number | undefined): number[] {
    const signatures = this.#signatures;
    const ascending = this.#mentioned.sort((left, right) => signatures[left] - signatures[right] || left - right);
    const profile = ascending.map((request) => signatures[request]);
    const id = this.profiles.intern(profile);
    if (id === this.arrangementOf.length) {
      const byRecency = ascending.toSorted((left, right) => +(right === latest) - +(left === latest) || left - right);
      const places: number[] = [];
      for (const request of byRecency) {
        const first = profile.indexOf(signatures[request]);
        if (places.includes(first)) continue;
        for (let place = first; profile[place] === profile[first]; place++) places.push(place);
      }
      this.arrangementOf.push(this.arrangements.intern(places));
    }
    const arrangement = this.arrangements.get(this.arrangementOf[id]);
    return ascending.map((_, place) => ascending[arrangement[place]]);
  }

  /** Of the requests with the lowest signature, the one that gives the least list comes first, and then the lowest. */
  #namePinned(list: WorkList): Groups {
    const signatures = this.#signatures;
    let lowest = signatures[this.#mentioned[0]];
    for (const request of this.#mentioned) lowest = Math.min(lowest, signatures[request]);
    let best = -1;
    for (const request of this.#mentioned) {
      if (signatures[request] !== lowest) continue;
      this.#pins[request] ??= { groups: [[request]], order: this.orders.idOf([request]) };
      const trial = this.#trial;
      this.offline.renameAll(list, this.#pins[request].order, trial);
      if (best >= 0 && (trial.compare(this.named) || request - best) > 0) continue;
      best = request;
      this.#trial = this.named;
      this.named = trial;
    }
    return this.#pins[best].groups;
  }

  #sign(list: WorkList): void {
    const mentioned = this.#mentioned;
    while (mentioned.length > 0) this.#isMentioned[mentioned.pop() as number] = 0;
    for (let place = 0; place < list.size; place++) {
      const roles = this.#roles[list.config(place)] ?? this.#findRoles(list.config(place));
      for (let at = 0; at < roles.length; at += 2) {
        const request = roles[at];
        if (this.#isMentioned[request] === 0) {
          this.#isMentioned[request] = 1;
          this.#signatures[request] = 0;
          mentioned.push(request);
        }
        // The shift keeps it a small integer, which V8 does not box.
        this.#signatures[request] = ((this.#signatures[request] + mixHash(roles[at + 1], list.cost(place))) << 1) >> 1;
      }
    }
  }

  #findRoles(config: number): readonly number[] {
    const { offline, orders, budget } = this;
    const mentions = offline.mentions(config);
    const roles: number[] = [];
    for (const request of mentions) {
      roles.push(request, mixHash(1, offline.renamed.get(config, orders.idOf([...new Set([request, ...mentions])]))));
      this.#signatures = withRoom(this.#signatures, request + 1, budget);
      this.#isMentioned = withRoom(this.#isMentioned, request + 1, budget);
    }
    while (this.#roles.length <= config) this.#roles.push(undefined);
    this.#roles[config] = roles;
    return roles;
  }
}
