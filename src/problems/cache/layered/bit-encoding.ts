import { ascending, type CacheConfig, SERVED } from '../cache-config.js';
import { addAll, type Bits, bitsOf, flip, has, resized, wordsFor } from './bits.js';

/** A page that is cached (age 0), or that has waited for `age` arrivals, its own included. */
interface PageStatus {
  readonly page: number;
  readonly age: number;
}

/**
 * Says what the bits of one layer's configurations stand for. A bit position is a slot, and each slot in use has one
 * status, such as "page 3 is cached". A page that may be waiting also has a slot for being cached.
 */
export class BitEncoding {
  readonly words: number;
  readonly cachedSlots: number[] = [];
  /** Oldest first. */
  readonly waitingSlots: number[] = [];
  readonly cachedBits: Bits;

  constructor(readonly statuses: readonly (PageStatus | undefined)[]) {
    this.words = wordsFor(statuses.length);
    statuses.forEach((status, slot) => {
      if (status !== undefined) (status.age === 0 ? this.cachedSlots : this.waitingSlots).push(slot);
    });
    this.waitingSlots.sort((left, right) => this.age(right) - this.age(left));
    this.cachedBits = bitsOf(this.cachedSlots, this.words);
  }

  page(slot: number): number {
    return (this.statuses[slot] as PageStatus).page;
  }

  age(slot: number): number {
    return (this.statuses[slot] as PageStatus).age;
  }

  cachedSlot(page: number): number {
    return this.statuses.findIndex((status) => status?.page === page && status.age === 0);
  }

  /** The slots for all of the page's statuses. */
  slotsOf(page: number): Bits {
    const bits = resized([], this.words);
    this.statuses.forEach((status, slot) => {
      if (status?.page === page) flip(bits, slot);
    });
    return bits;
  }

  /** The encoding one arrival later. The slots in use keep their places, and the others are freed. */
  afterArrival(request: number, inUse: Readonly<Bits>): BitEncoding {
    const waitingPages = this.waitingSlots.filter((slot) => has(inUse, slot)).map((slot) => this.page(slot));
    const statuses = this.statuses.map((status, slot) => {
      if (status === undefined) return undefined;
      if (status.age > 0) return has(inUse, slot) ? { page: status.page, age: status.age + 1 } : undefined;
      return has(inUse, slot) || status.page === request || waitingPages.includes(status.page) ? status : undefined;
    });
    if (this.cachedSlot(request) < 0) place(statuses, { page: request, age: 0 });
    place(statuses, { page: request, age: 1 });
    while (statuses.at(-1) === undefined) statuses.pop();
    return new BitEncoding(statuses);
  }

  /** By slot: the same page's waiting slots that are no more urgent. For a cached page, that is all of them. */
  coveredSlots(): Bits[] {
    const covered = this.statuses.map(() => resized([], this.words));
    for (const waiting of this.waitingSlots) {
      const { page, age } = this.statuses[waiting] as PageStatus;
      this.statuses.forEach((status, slot) => {
        if (status?.page === page && (status.age === 0 || status.age >= age)) flip(covered[slot], waiting);
      });
    }
    return covered;
  }

  decode(bits: Readonly<Bits>): CacheConfig {
    const cached = this.cachedSlots.filter((slot) => has(bits, slot)).map((slot) => this.page(slot));
    const slots = this.waitingSlots.filter((slot) => has(bits, slot));
    const waiting = new Array<number>(slots.length === 0 ? 0 : this.age(slots[0])).fill(SERVED);
    for (const slot of slots) waiting[waiting.length - this.age(slot)] = this.page(slot);
    return { cached: ascending(cached), waiting };
  }

  union(sets: Iterable<{ readonly bits: Readonly<Bits> }>): Bits {
    const union = resized([], this.words);
    for (const { bits } of sets) addAll(union, bits);
    return union;
  }
}

function place(statuses: (PageStatus | undefined)[], status: PageStatus): void {
  const free = statuses.indexOf(undefined);
  statuses[free < 0 ? statuses.length : free] = status;
}
