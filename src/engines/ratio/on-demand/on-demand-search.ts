import Fraction from 'fraction.js';
import type { LargeWork, OtherThread } from '../../../common/large-work.js';
import type { Budget } from '../../../kernel/budget.js';
import type { Lasso } from '../../../kernel/lasso.js';
import type { OnlineSubject } from '../../../kernel/model.js';
import { formatRatio, safeInteger } from '../../../kernel/ratio.js';
import { type EdgeCosts, START, weighed, weightsOf } from '../../graph/graph.js';
import { CommonDenominator } from '../cost-coding.js';
import { OfflineProduct } from '../offline-product.js';
import type { UpperBound } from '../upper-bound.js';
import { narrow } from './heights.js';
import { type FoundCycle, ListedPaths } from './listed-paths.js';
import { Listing } from './listing.js';
import { RisenField } from './round.js';
import { RoundMaker } from './round-maker.js';
import { recordsOf, searchFrom } from './saved-search.js';
import { Slice } from './slice.js';
import { Slices } from './slices.js';
import { writtenRows } from './write-potential.js';

/** Below this, starting other threads costs more than they save. */
const PAIRS_FOR_THREADS = 200_000;
const POLICY_STATES_BEFORE_TURNS = 4096;

export interface OnDemandOptions extends LargeWork {
  readonly pairsForThreads?: number;
}

/** What a search tells its caller as it goes. */
export interface SearchListener {
  onCycle(found: FoundCycle): void;
  afterRound(): void;
}

/**
 * Solves a product whose edges are never stored. It finds the heights of `CycleRatio` at one ratio, in rounds that take
 * the highest pairs first, and makes each edge from the policy's table and the offline side's when it is followed.
 * A cycle above the ratio shows among the paths, and the search then starts again at that cycle's ratio.
 */
export class OnDemandSearch {
  /** Its graph has only the paths that were spelled. */
  readonly #product: OfflineProduct<CommonDenominator>;
  #slices: Slices;
  #maker: RoundMaker;
  #listing: Listing;
  #ratio = new Fraction(0);
  /** The cycle that raised the ratio to that, if one did. */
  #lasso?: Lasso;
  /** The pairs whose edges the next round follows, and the height below which others wait. */
  #risen: readonly number[] = [];
  #floor = 0;
  #doublings = Math.log2(POLICY_STATES_BEFORE_TURNS);

  constructor(
    private readonly subject: OnlineSubject,
    private readonly budget: Budget,
    private readonly options: OnDemandOptions = {},
  ) {
    this.#product = new OfflineProduct(subject, budget, { codingFor: (graph) => new CommonDenominator(graph) });
    [this.#slices, this.#maker] = this.#slicesWith([]);
    this.#listing = new Listing(budget);
  }

  get states(): number {
    return this.#slices.size;
  }

  get bytes(): number {
    return this.#listing.bytes + this.#slices.bytes;
  }

  /** The least upper bound from `floor` on, or undefined if the ratio is infinite. It holds until the next call. */
  solve(floor: Fraction, listener: SearchListener): UpperBound | undefined {
    const name = `pairs from ${formatRatio(floor)}`;
    const { saved } = this.options;
    if (!this.#resume(saved?.load(name), listener)) this.#begin(floor);
    do {
      const found = this.#playRound();
      if (found !== undefined) {
        listener.onCycle(found);
        if (found.ratio === 'inf') return undefined;
        this.#begin(found.ratio, found.lasso);
      }
      listener.afterRound();
      if (saved?.isDue) saved.save(name, this.#records());
      this.#useThreadsIfLarge();
    } while (this.#floor > -Infinity);
    return this.#upperBound();
  }

  /** What a unit of each side's cost does to a height. A gain is a negative cost. */
  get #costWeights(): EdgeCosts {
    const { online, offline } = weightsOf(this.#ratio);
    return this.#product.objective === 'cost' ? { online, offline } : { online: offline, offline: online };
  }

  #begin(ratio: Fraction, lasso?: Lasso, hasStart = true): void {
    [this.#ratio, this.#lasso, this.#risen, this.#floor] = [ratio, lasso, [], 0];
    this.#listing = new Listing(this.budget);
    const start = { config: this.#product.offline.config(this.#product.config(START)) };
    this.#slices.begin(narrow(this.#costWeights.offline), hasStart ? start : undefined);
  }

  #playRound(): FoundCycle | undefined {
    const listing = this.#listing;
    const known = listing.size;
    const rounds = this.#maker.rounds(listing, this.#risen, this.#costWeights.online, this.#floor);
    const risen: number[] = [];
    this.#slices.play(rounds, (rows, at, configs) => {
      const config = configs[rows[at + RisenField.config]];
      risen.push(
        listing.note(rows[at + RisenField.state], config, rows[at + RisenField.height], rows[at + RisenField.source]),
      );
    });
    this.#risen = risen;
    this.#lowerFloorIfDue();
    // Only a pair that was listed before can close a cycle.
    const cycles = listing.cyclesBehind(risen.filter((pair) => pair < known));
    return cycles.length === 0
      ? undefined
      : new ListedPaths(this.#product, listing, weightsOf(this.#ratio)).best(cycles);
  }

  /** A policy with endless states could keep the highest pairs rising for ever, so its growth lowers the floor too. */
  #lowerFloorIfDue(): void {
    const band = Math.floor(this.#costWeights.offline / 2);
    const doublings = Math.floor(Math.log2(this.#product.policy.size));
    if (this.#risen.length === 0) this.#floor = this.#slices.top - band;
    else if (doublings > this.#doublings) this.#floor -= band + 1;
    this.#doublings = Math.max(this.#doublings, doublings);
  }

  #slicesWith(threads: readonly OtherThread[]): [Slices, RoundMaker] {
    const { subject, budget } = this;
    const slices = new Slices(new Slice(subject.model, budget), threads, this.#product.offline, budget);
    return [slices, new RoundMaker(this.#product, slices.count, budget)];
  }

  #useThreadsIfLarge(): void {
    const { threads, pairsForThreads = PAIRS_FOR_THREADS } = this.options;
    if (this.#slices.count > 1 || this.states < pairsForThreads || this.#floor === -Infinity || !threads?.().length)
      return;
    const held = this.#slices.save();
    [this.#slices, this.#maker] = this.#slicesWith(threads());
    this.#slices.begin(this.#costWeights.offline);
    this.#slices.restore(held);
  }

  #records(): Iterable<unknown> {
    return recordsOf({
      ratio: formatRatio(this.#ratio),
      lasso: this.#lasso,
      floor: this.#floor,
      risen: this.#risen,
      policyStates: this.#product.policy.accessPaths(),
      listing: this.#listing.save(this.#product.offline),
      slices: this.#slices.save(),
    });
  }

  #resume(records: readonly unknown[] | undefined, listener: SearchListener): boolean {
    if (records === undefined) return false;
    const { ratio, lasso, floor, risen, policyStates, listing, slices } = searchFrom(records);
    // The same steps in the same order give the states their numbers again.
    for (const [parent, request] of policyStates) this.#product.policy.steps(parent, request);
    this.#begin(new Fraction(ratio), lasso, false);
    [this.#floor, this.#risen] = [floor, risen];
    this.#doublings = Math.max(this.#doublings, Math.floor(Math.log2(this.#product.policy.size)));
    this.#listing.restore(listing, this.#product.offline);
    this.#slices.restore(slices);
    if (lasso !== undefined) listener.onCycle({ ratio: this.#ratio, lasso });
    return true;
  }

  #upperBound(): UpperBound {
    const [product, listing, ratio] = [this.#product, this.#listing, this.#ratio];
    const weights = weightsOf(ratio);
    let worst = { pair: 0, excess: -Infinity };
    for (let pair = 0; pair < listing.size; pair++) {
      this.budget.tick();
      const ending = product.finishAt(listing.first(pair), listing.second(pair));
      const excess = ending === undefined ? -Infinity : safeInteger(listing.height(pair) + weighed(ending, weights));
      if (excess > worst.excess) worst = { pair, excess };
    }
    const denominator = safeInteger(weights.online * this.subject.model.costScale);
    return {
      ratio,
      additive: new Fraction(worst.excess, denominator),
      worstSequence: () => new ListedPaths(product, listing, weights).sequenceTo(worst.pair),
      potential: () => ({
        ratio: formatRatio(ratio),
        denominator,
        adversary: 'oblivious',
        states: product.policy.accessPaths(),
        ...writtenRows(listing, this.#slices, product.offline, worst.excess, this.budget),
      }),
    };
  }
}
