import { ascending, type CacheConfig, SERVED } from '../cache-config.js';
import { addAll, type Bits, bitsOf, flip, has, resized, wordsFor } from './bits.js';

/** A page that is cached (age 0), or that has waited for `age` arrivals, its own included. */
export interface Fact {
  readonly page: number;
  readonly age: number;
}

/**
 * Says what the bits of one layer's configurations stand for. Each slot holds one fact or is free.
 * A page that may be waiting also has a slot for being cached.
 */
export class Legend {
  readonly words: number;
  readonly cachedSlots: number[] = [];
  /** Oldest first. */
  readonly waitingSlots: number[] = [];
  readonly cachedBits: Bits;
  readonly waitingBits: Bits;

  constructor(readonly facts: readonly (Fact | undefined)[]) {
    this.words = wordsFor(facts.length);
    facts.forEach((fact, slot) => {
      if (fact !== undefined) (fact.age === 0 ? this.cachedSlots : this.waitingSlots).push(slot);
    });
    this.waitingSlots.sort((left, right) => this.age(right) - this.age(left));
    this.cachedBits = bitsOf(this.cachedSlots, this.words);
    this.waitingBits = bitsOf(this.waitingSlots, this.words);
  }

  page(slot: number): number {
    return (this.facts[slot] as Fact).page;
  }

  age(slot: number): number {
    return (this.facts[slot] as Fact).age;
  }

  cachedSlot(page: number): number {
    return this.facts.findIndex((fact) => fact?.page === page && fact.age === 0);
  }

  /** Every slot that speaks of the page. */
  about(page: number): Bits {
    const bits = resized([], this.words);
    this.facts.forEach((fact, slot) => {
      if (fact?.page === page) flip(bits, slot);
    });
    return bits;
  }

  /** The legend one arrival later. The slots in use keep their places, and the others are freed. */
  afterArrival(request: number, inUse: Readonly<Bits>): Legend {
    const waitingPages = this.waitingSlots.filter((slot) => has(inUse, slot)).map((slot) => this.page(slot));
    const facts = this.facts.map((fact, slot) => {
      if (fact === undefined) return undefined;
      if (fact.age > 0) return has(inUse, slot) ? { page: fact.page, age: fact.age + 1 } : undefined;
      return has(inUse, slot) || fact.page === request || waitingPages.includes(fact.page) ? fact : undefined;
    });
    if (this.cachedSlot(request) < 0) place(facts, { page: request, age: 0 });
    place(facts, { page: request, age: 1 });
    while (facts.at(-1) === undefined) facts.pop();
    return new Legend(facts);
  }

  /** By slot: the waiting slots that are no more urgent than it. A cached page excuses all of its own. */
  excuses(): Bits[] {
    const excused = this.facts.map(() => resized([], this.words));
    for (const waiting of this.waitingSlots) {
      const { page, age } = this.facts[waiting] as Fact;
      this.facts.forEach((fact, slot) => {
        if (fact?.page === page && (fact.age === 0 || fact.age >= age)) flip(excused[slot], waiting);
      });
    }
    return excused;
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

function place(facts: (Fact | undefined)[], fact: Fact): void {
  const free = facts.indexOf(undefined);
  facts[free < 0 ? facts.length : free] = fact;
}
