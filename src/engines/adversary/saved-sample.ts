import { approximate } from '../../common/numbers.js';
import type { Budget } from '../../kernel/budget.js';
import { END } from '../../kernel/evidence.js';
import type { Coin } from '../../kernel/referee.js';
import type { Symmetry } from '../../kernel/symmetry.js';
import type { Emission, RequestSource } from './source.js';

const FACES = 2 ** 30;

/** One real request, and how the source stands after it. */
export interface SourceDraw {
  readonly request: number;
  readonly state: number;
  /** The real request behind each of the source's names. A name without one stands for a new request. */
  readonly real: readonly (number | undefined)[];
}

/** The real requests of one sequence from a source that renames them. It stops at its end, or after `length`. */
export function sampleSaved(...sampling: Parameters<typeof drawsOf>): number[] {
  return Array.from(drawsOf(...sampling), ({ request }) => request);
}

export function* drawsOf(
  source: RequestSource,
  symmetry: Symmetry,
  coin: Coin,
  length: number,
  budget: Budget,
): Generator<SourceDraw> {
  const names = new RealRequests(source, symmetry);
  for (let [state, steps, made] = [0, 0, 0]; made < length && steps < 2 * length; steps++) {
    budget.tick();
    const { request: name, next, order } = drawn(source[state], coin);
    state = next;
    if (name === END && made > 0) break;
    if (name === END) continue;
    const request = names.realOf(name);
    if (order !== undefined) names.rename(order);
    made++;
    yield { request, state, real: names.snapshot() };
  }
}

function drawn(emissions: readonly Emission[], coin: Coin): Emission {
  let left = coin(FACES) / FACES;
  for (const emission of emissions) {
    left -= approximate(emission.chance);
    if (left < 0) return emission;
  }
  return emissions[emissions.length - 1];
}

/** What each of the source's names stands for. At the start that is itself. */
class RealRequests {
  #real: (number | undefined)[];
  /** By the lowest request of a kind: one of that kind above all that have been used. */
  readonly #unused = new Map<number, number>();
  readonly #highest: number;

  constructor(
    source: RequestSource,
    private readonly symmetry: Symmetry,
  ) {
    const named = source.flat().flatMap(({ request, order = [] }) => [request, ...order]);
    this.#highest = named.reduce((highest, name) => Math.max(highest, name), 0);
    const length = symmetry.size === Infinity ? this.#highest + 1 : symmetry.size;
    this.#real = Array.from({ length }, (_, name) => name);
  }

  snapshot(): SourceDraw['real'] {
    return this.#real.slice();
  }

  realOf(name: number): number {
    this.#real[name] ??= this.#fresh(name);
    return this.#real[name];
  }

  rename(order: readonly number[]): void {
    const renamed: (number | undefined)[] = [];
    for (const [old, name] of this.symmetry.name(order).entries()) {
      if (name !== undefined) renamed[name] = this.#real[old];
    }
    this.#real = renamed;
  }

  /** The requests of one kind are evenly spaced. */
  #fresh(name: number): number {
    const lowest = this.symmetry.standIn(name, []);
    const spacing = this.symmetry.standIn(name, [lowest]) - lowest;
    const fresh = this.#unused.get(lowest) ?? lowest + spacing * Math.ceil((this.#highest + 1) / spacing);
    this.#unused.set(lowest, fresh + spacing);
    return fresh;
  }
}
