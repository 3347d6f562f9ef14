/** A set of small numbers. Member m is bit m % 32 of word m / 32. Two operands have equally many words. */
export type Bits = number[];

export function wordsFor(members: number): number {
  return (members + 31) >> 5;
}

/** A copy with this many words. It must lose no member. */
export function resized(bits: Readonly<Bits>, words: number): Bits {
  const copy: Bits = [];
  for (let word = 0; word < words; word++) copy.push(word < bits.length ? bits[word] : 0);
  return copy;
}

export function bitsOf(members: Iterable<number>, words: number): Bits {
  const bits = resized([], words);
  for (const member of members) flip(bits, member);
  return bits;
}

export function has(bits: Readonly<Bits>, member: number): boolean {
  return (bits[member >> 5] & (1 << (member & 31))) !== 0;
}

export function flip(bits: Bits, member: number): void {
  bits[member >> 5] ^= 1 << (member & 31);
}

export function addAll(bits: Bits, others: Readonly<Bits>): void {
  for (let word = 0; word < bits.length; word++) bits[word] |= others[word];
}

export function overlap(left: Readonly<Bits>, right: Readonly<Bits>): boolean {
  for (let word = 0; word < left.length; word++) {
    if ((left[word] & right[word]) !== 0) return true;
  }
  return false;
}

export function equal(left: Readonly<Bits>, right: Readonly<Bits>): boolean {
  for (let word = 0; word < left.length; word++) {
    if (left[word] !== right[word]) return false;
  }
  return true;
}

/** The lowest member among `rest`, which is a part of word number `word` and not 0. */
export function lowest(word: number, rest: number): number {
  return (word << 5) + 31 - Math.clz32(rest & -rest);
}

/** The total weight of the members of `bits` that are not in `except`. It may stop early once past `enough`. */
export function weigh(
  bits: Readonly<Bits>,
  except: Readonly<Bits>,
  weights: readonly number[],
  enough: number,
): number {
  let total = 0;
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word] & ~except[word]; rest !== 0; rest &= rest - 1) {
      total += weights[lowest(word, rest)];
      if (total > enough) return total;
    }
  }
  return total;
}

export function hash(bits: Readonly<Bits>): number {
  let mixed = 0;
  for (let word = 0; word < bits.length; word++) {
    mixed = Math.imul(mixed ^ bits[word], 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return mixed;
}
