import { internPages } from '../../common/intern-pages.js';
import type { Budget } from '../../kernel/budget.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Optimum } from '../../kernel/model.js';
import { safeInteger } from '../../kernel/ratio.js';
import type { Action } from '../../kernel/referee.js';
import type { Move } from '../../kernel/rules.js';
import { type CacheConfig, moreUrgent, unservedOf, withLoaded } from '../cache/cache-config.js';
import { CacheRules } from '../cache/cache-rules.js';
import type { BitEncoding } from '../cache/layered/bit-encoding.js';
import { type Bits, flip, has, lowest } from '../cache/layered/bits.js';
import type { EmitSuccessor, LayeredProblem, LayerTransitions } from '../cache/layered/layer.js';
import { LayeredProgram } from '../cache/layered/layered-program.js';
import { layeredSolver, type OfflineSolver, unlessLimited } from '../cache/layered/solver.js';
import { WorkLimit } from '../cache/layered/work-limit.js';
import { heldKarp, PathTable, shortestStops } from './paths/held-karp.js';
import { type Distance, pathLength } from './paths/path.js';

/** A window at which the exact program is quick on any metric. */
const EASY_WINDOW = 5;

/** A cache of one page, which is a server that pays for the distance it moves. */
export class MetricRules extends CacheRules {
  override readonly start: CacheConfig;

  constructor(
    window: number,
    private readonly distance: Distance<number>,
    start: number,
    /** Where the server must be at the end. By default it need not return. */
    private readonly end?: number,
  ) {
    super(1, window, internPages());
    this.start = { cached: [start], waiting: [] };
  }

  override moves(config: CacheConfig): Move<CacheConfig>[] {
    return this.ready(config) ? [] : unservedOf(config).map((page) => this.visit(config, page));
  }

  override finish(config: CacheConfig): number {
    return pathLength(config.cached[0], this.finishingOrder(config), this.distance);
  }

  /** Visit the pages that are more urgent than in `to`, oldest first, and then go where it is. */
  override catchUp(from: CacheConfig, to: CacheConfig): number {
    return pathLength(from.cached[0], [...moreUrgent(from, to), to.cached[0]], this.distance);
  }

  protected override finishingOrder(config: CacheConfig): number[] {
    return shortestStops(config.cached[0], unservedOf(config), this.end, this.distance);
  }

  /** The server takes a shortest path through the `passing` pages. */
  protected override exchange(
    left: readonly number[],
    passing: readonly number[],
    staying: readonly number[],
  ): Action[] {
    if (staying.length === 0) return [];
    return this.loadsInTurn(left, [...heldKarp(left[0], passing, staying[0], this.distance), ...staying]);
  }

  protected override loadsInTurn([position]: readonly number[], stops: readonly number[]): Action[] {
    return stops.flatMap((request, index): Action[] => {
      const from = stops[index - 1] ?? position;
      return [
        { kind: 'evict', request: from },
        { kind: 'load', request, cost: this.distance(from, request) },
      ];
    });
  }

  protected visit({ cached, waiting }: CacheConfig, page: number): Move<CacheConfig> {
    return { config: withLoaded({ cached: [], waiting }, page), cost: this.distance(cached[0], page) };
  }
}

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

/** The optimum of a server in a metric. */
export function offlineServer(window: number, distance: Distance<number>, start: number): OfflineSolver {
  // A narrower window gives an upper bound. Serving only every `stride`th request, with a window that is narrower
  // by the same factor, gives a lower bound.
  const boundsAt = (narrow: number, sequence: Sequence, budget: Budget): Optimum => {
    const stride = Math.ceil(window / narrow);
    const requests = Array.from(sequence);
    const sample = requests.filter((_, time) => time % stride === 0);
    const solve = (width: number, part: number[]): number => {
      if (width === 1) return safeInteger(pathLength(start, part, distance));
      return new LayeredProgram(metricProblem(width, distance, start), new WorkLimit(budget)).solve(part).cost;
    };
    return { lower: solve(Math.ceil(window / stride), sample), upper: solve(narrow, requests) };
  };
  const bracket = (sequence: Sequence, budget: Budget): Optimum => {
    const rough = boundsAt(1, sequence, budget);
    if (window <= EASY_WINDOW) return rough;
    const finer = unlessLimited(() => boundsAt(EASY_WINDOW, sequence, budget.part(budget.secondsLeft / 2))) ?? rough;
    return { lower: Math.max(rough.lower, finer.lower), upper: finer.upper };
  };
  return layeredSolver(metricProblem(window, distance, start), bracket);
}
