import type { BitEncoding } from '../cache/layered/bit-encoding.js';
import { type Bits, flip, has, lowest } from '../cache/layered/bits.js';
import type { EmitSuccessor, LayeredProblem, LayerTransitions } from '../cache/layered/layer.js';
import { MetricRules } from './metric-rules.js';
import { PathTable } from './paths/held-karp.js';
import type { Distance } from './paths/path.js';

export function metricProblem(window: number, distance: Distance<number>, start: number, end?: number): LayeredProblem {
  return {
    rules: new MetricRules(window, distance, start, end),
    window,
    dropsDeadPages: false,
    transitions: (encoding, spend) => new MetricTransitions(encoding, distance, spend),
  };
}

/** When a page is due, the server goes there by a shortest path through any set of the other waiting pages. */
class MetricTransitions implements LayerTransitions {
  readonly #due: number;
  /** The other pages that may be waiting. */
  readonly #stops: number[];
  #paths?: PathTable<number>;

  constructor(
    private readonly encoding: BitEncoding,
    private readonly distance: Distance<number>,
    private readonly spend: (work: number) => void,
  ) {
    [this.#due, ...this.#stops] = new Set(encoding.waitingSlots.map((slot) => encoding.page(slot)));
  }

  serve(bits: Bits, emit: EmitSuccessor): void {
    const { encoding } = this;
    const position = this.#position(bits);
    const [due, ...others] = encoding.waitingSlots.filter((slot) => has(bits, slot));
    for (const slot of [due, encoding.cachedSlot(position), encoding.cachedSlot(this.#due)]) flip(bits, slot);
    emit(bits, this.distance(position, this.#due));
    if (others.length === 0) return;

    const paths = this.#pathTable();
    const steps = paths.stepsFrom(position);
    const stopBits = others.map((slot) => 1 << this.#stops.indexOf(encoding.page(slot)));
    // In Gray code order, each subset differs from the one before in one page.
    let subset = 0;
    for (let count = 1; count < 1 << others.length; count++) {
      const changed = 31 - Math.clz32(count & -count);
      flip(bits, others[changed]);
      subset ^= stopBits[changed];
      emit(bits, paths.length(steps, subset));
    }
  }

  catchesUp(from: Readonly<Bits>, to: Readonly<Bits>, covered: Readonly<Bits>, slack: number): boolean {
    let position = this.#position(from);
    let length = 0;
    for (const slot of this.encoding.waitingSlots) {
      if (!has(from, slot) || has(covered, slot)) continue;
      length += this.distance(position, this.encoding.page(slot));
      if (length > slack) return false;
      position = this.encoding.page(slot);
    }
    return length + this.distance(position, this.#position(to)) <= slack;
  }

  #position(bits: Readonly<Bits>): number {
    const { cachedBits } = this.encoding;
    let word = 0;
    while ((bits[word] & cachedBits[word]) === 0) word++;
    return this.encoding.page(lowest(word, bits[word] & cachedBits[word]));
  }

  #pathTable(): PathTable<number> {
    if (this.#paths === undefined) {
      this.spend(2 ** this.#stops.length * this.#stops.length);
      this.#paths = new PathTable(this.#stops, this.#due, this.distance);
    }
    return this.#paths;
  }
}
