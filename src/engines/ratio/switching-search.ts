import type Fraction from 'fraction.js';
import type { Report } from '../../common/progress.js';
import type { Budget } from '../../kernel/budget.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { formatRatio, ZERO } from '../../kernel/ratio.js';
import { hasDominance } from '../../kernel/rules.js';
import { stopIfEndless } from './limits.js';
import { NeedsStoredGraph } from './on-demand/heights.js';
import { type OnDemandOptions, OnDemandSearch } from './on-demand/on-demand-search.js';
import { RatioSearch, type SearchOptions, type WatchedClaim } from './ratio-search.js';
import type { UpperBound } from './upper-bound.js';

/** A product goes on without its graph once it has so many nodes, and so many for each state of the policy. */
const LARGE = { nodes: 2000, nodesPerState: 24 };
/** The switch runs the policy's steps again, which pays only later where the policy has many states. */
const LARGE_POLICY = { states: 2048, nodesPerState: 100 };

interface SwitchingOptions extends SearchOptions {
  readonly large?: OnDemandOptions;
  readonly nodesForOnDemand?: number;
}

class OutgrewGraph extends Error {}

/** Starts on a stored graph, which finds a good cycle soon, and leaves a large product to `OnDemandSearch`. */
export class SwitchingSearch extends RatioSearch {
  #onDemand?: OnDemandSearch;
  #needsGraph: boolean;

  constructor(
    subject: OnlineSubject,
    budget: Budget,
    private readonly options: SwitchingOptions = {},
  ) {
    super(subject, budget, options);
    // Without dominance every pair is listed anyway, and policy iteration finds the ratio in fewer passes.
    this.#needsGraph =
      options.versus !== undefined || options.additive !== undefined || !hasDominance(subject.model.offline);
  }

  override get states(): number {
    return this.#onDemand?.states || super.states;
  }

  override get bytes(): number {
    return this.#onDemand?.bytes || super.bytes;
  }

  override solve(report: Report, floor: Fraction = ZERO, claim?: WatchedClaim): UpperBound | undefined {
    try {
      return this.#onDemand ? this.#solveOnDemand(this.#onDemand, report, floor) : super.solve(report, floor, claim);
    } catch (thrown) {
      if (thrown instanceof OutgrewGraph)
        this.#onDemand = new OnDemandSearch(this.subject, this.budget, this.options.large);
      else if (thrown instanceof NeedsStoredGraph) [this.#onDemand, this.#needsGraph] = [undefined, true];
      else throw thrown;
      return this.solve(report, floor, claim);
    }
  }

  override solveExplored(claim: WatchedClaim, budget: Budget): void {
    if (this.#onDemand === undefined) super.solveExplored(claim, budget);
  }

  /** A strict claim needs the paths at two ratios at once, and a randomized policy a unit of cost that can change. */
  protected override beforeGrowing(claim?: WatchedClaim): void {
    const { policy } = this.product;
    if (this.#needsGraph || claim?.strict !== undefined || policy.machine.randomized) return;
    const { nodesForOnDemand = LARGE.nodes } = this.options;
    const { nodesPerState } = policy.size > LARGE_POLICY.states ? LARGE_POLICY : LARGE;
    if (this.states >= Math.max(nodesForOnDemand, nodesPerState * policy.size)) throw new OutgrewGraph();
  }

  #solveOnDemand(search: OnDemandSearch, report: Report, floor: Fraction): UpperBound | undefined {
    if (this.lower === 'inf') return undefined;
    let testedAt = this.states;
    return search.solve(floor.gt(this.lower) ? floor : this.lower, {
      onCycle: ({ ratio, lasso }) => {
        [this.lower, this.lasso] = [ratio, lasso];
      },
      afterRound: () => {
        report({ stage: 'solving', states: this.states, lower: formatRatio(this.lower) });
        if (this.states < 2 * testedAt) return;
        testedAt = this.states;
        stopIfEndless(this.subject, this.states, this.lasso !== undefined, this.budget);
      },
    });
  }
}
