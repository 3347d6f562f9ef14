import Fraction from 'fraction.js';
import type { SourceDraw } from '../../engines/adversary/saved-sample.js';
import type { Budget } from '../../kernel/budget.js';
import { END, type SavedSource } from '../../kernel/evidence.js';
import { least } from '../../kernel/expression/interval.js';
import type { Model } from '../../kernel/model.js';
import { ZERO } from '../../kernel/ratio.js';
import { remembered } from '../../kernel/remembered.js';
import type { Rules } from '../../kernel/rules.js';
import { type Keyed, type SourceSide, sourceSides } from '../../kernel/source-sides.js';

/** What the best player expects to pay against a random source, if it knows the source's state. */
export class BestExpectations {
  readonly #rules: Rules;
  readonly #player: SourceSide;
  /** Every name that the source uses. */
  readonly #names: readonly number[];
  readonly #known = new Map<string, Fraction>();

  constructor(
    private readonly saved: SavedSource,
    private readonly model: Model,
  ) {
    const { source, orders = [] } = saved;
    this.#rules = model.player().rules;
    this.#player = sourceSides(saved, model, undefined).player;
    const requested = source.flatMap((emissions) => emissions.map(([request]) => request));
    const given = orders.flatMap((order) => model.symmetry.name(order).flatMap((name) => name ?? []));
    this.#names = [...new Set([...requested, ...orders.flat(), ...given])];
  }

  /** Over the `rounds` that follow a draw, and for ending the sequence. `config` is in real requests. */
  after({ state, real }: SourceDraw, config: unknown, rounds: number, budget: Budget): Fraction {
    const renaming: number[] = [];
    const taken = [...this.#names, ...real.keys()];
    for (const request of this.#rules.mentions(config)) {
      // The source never again asks for a request that it has forgotten.
      renaming[request] = real.includes(request) ? real.indexOf(request) : this.model.symmetry.standIn(request, taken);
      taken.push(renaming[request]);
    }
    const named = this.#rules.rename(config, this.model.symmetry.size === Infinity ? renaming : namesOf(real));
    return this.#from(state, { config: named, key: this.#rules.key(named) }, rounds, budget);
  }

  #from(state: number, player: Keyed, rounds: number, budget: Budget): Fraction {
    return remembered(this.#known, `${rounds} ${state} ${player.key}`, () => {
      budget.tick();
      const finish = (): Fraction => new Fraction(this.#rules.finish(player.config));
      if (rounds === 0) return finish();
      const afterBestReply = (request: number, next: number, order?: number): Fraction =>
        least(
          this.#player
            .answers(player, request, order)
            .map(({ config, cost }) => this.#from(next, config, rounds - 1, budget).add(cost)),
        );
      return this.saved.source[state].reduce(
        (sum, [request, chance, next, order]) =>
          sum.add((request === END ? finish() : afterBestReply(request, next, order)).mul(chance)),
        ZERO,
      );
    });
  }
}

/** In a finite universe every request has a name. */
function namesOf(real: SourceDraw['real']): number[] {
  return real.map((_, request) => real.indexOf(request));
}
