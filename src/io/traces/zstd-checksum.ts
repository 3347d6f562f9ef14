const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE_BYTES = 32;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (value >> (64n - bits));
const round = (lane: bigint, word: bigint): bigint => wrap(rotate(wrap(lane + word * PRIME_2), 31n) * PRIME_1);

/** The checksum of a zstd frame, which fzstd does not test: the low half of XXH64 with seed 0. */
export class Checksum {
  readonly #lanes = BigUint64Array.of(PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1);
  #tail: Buffer = Buffer.alloc(0);
  #length = 0;

  /** Returns the block that it is given. */
  add(block: Buffer): Buffer {
    const bytes = Buffer.concat([this.#tail, block]);
    const whole = bytes.length - (bytes.length % STRIPE_BYTES);
    const words = new DataView(bytes.buffer, bytes.byteOffset, whole);
    for (let word = 0; word < whole / 8; word++) {
      this.#lanes[word % 4] = round(this.#lanes[word % 4], words.getBigUint64(8 * word, true));
    }
    this.#tail = bytes.subarray(whole);
    this.#length += block.length;
    return block;
  }

  get value(): number {
    let hash = wrap((this.#length < STRIPE_BYTES ? PRIME_5 : this.#mergedLanes()) + BigInt(this.#length));
    let tail = this.#tail;
    for (; tail.length >= 8; tail = tail.subarray(8)) {
      hash = wrap(rotate(hash ^ round(0n, tail.readBigUInt64LE()), 27n) * PRIME_1 + PRIME_4);
    }
    for (; tail.length >= 4; tail = tail.subarray(4)) {
      hash = wrap(rotate(hash ^ wrap(BigInt(tail.readUInt32LE()) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
    }
    for (const byte of tail) hash = wrap(rotate(hash ^ wrap(BigInt(byte) * PRIME_5), 11n) * PRIME_1);
    hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
    hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
    return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
  }

  #mergedLanes(): bigint {
    const [first, second, third, fourth] = this.#lanes;
    let hash = wrap(rotate(first, 1n) + rotate(second, 7n) + rotate(third, 12n) + rotate(fourth, 18n));
    for (const lane of this.#lanes) hash = wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4);
    return hash;
  }
}
