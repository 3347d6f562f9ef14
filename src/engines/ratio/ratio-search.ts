import Fraction from 'fraction.js';
import type { Report } from '../../common/progress.js';
import type { Budget } from '../../kernel/budget.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { formatRatio, type Ratio, safeInteger, ZERO } from '../../kernel/ratio.js';
import { underOneSymmetry } from '../../kernel/statement.js';
import { ColumnMeter } from '../../tables/columns.js';
import { spellLasso } from '../../tables/spelling.js';
import { type CycleRatio, largestCycleRatio } from '../graph/cycle-ratio.js';
import { START, weightsOf } from '../graph/graph.js';
import { Dominance } from './dominance.js';
import { type Frontier, WholeFrontier } from './frontier.js';
import { stopIfEndless } from './limits.js';
import { OfflineProduct } from './offline-product.js';
import type { Product } from './product.js';
import { PrunedFrontier } from './pruned-frontier.js';
import { type Potential, type PotentialEntry, potentialRows, type UpperBound } from './upper-bound.js';
import { VersusProduct } from './versus-product.js';

export interface SearchOptions {
  /** A second policy in place of the optimum. */
  readonly versus?: OnlineSubject;
  /** How many steps of the policy to simulate, each outcome of a distribution counted, before `OutOfPatience`. */
  readonly patience?: number;
}

/** Grows the product of a policy and the other side, and solves it after each round. */
export class RatioSearch {
  readonly product: Product;
  /** The largest ratio of a cycle so far. */
  lower: Ratio = ZERO;
  /** That cycle, not yet replayed. */
  lasso?: Lasso;
  readonly #frontier: Frontier;
  readonly #graphMemory = new ColumnMeter();
  #solverBytes = 0;

  constructor(
    private readonly subject: OnlineSubject,
    private readonly budget: Budget,
    { versus, patience }: SearchOptions = {},
  ) {
    this.product = this.#graphMemory.measure(() =>
      versus
        ? new VersusProduct(...underOneSymmetry(subject, versus), budget, patience)
        : new OfflineProduct(subject, budget, patience),
    );
    const catchUp = this.product.catchUp?.bind(this.product);
    // Rules that cannot even catch up from the start to itself have no dominance, and breadth first is then faster.
    this.#frontier = this.#graphMemory.measure(() =>
      catchUp?.(START, START) === 0
        ? new PrunedFrontier(this.product, new Dominance(catchUp, budget), budget)
        : new WholeFrontier(this.product, budget),
    );
  }

  get states(): number {
    return this.product.graph.nodes;
  }

  /** What the graph, the numbering of its nodes and the solver have allocated. */
  get bytes(): number {
    return this.#graphMemory.bytes + this.#solverBytes;
  }

  /**
   * The least upper bound from `floor` on, or undefined if the ratio is infinite. The result holds
   * until the next call. After `LimitReached`, only `lower`, `lasso` and the counts may be read.
   */
  solve(report: Report, floor: Fraction = ZERO): UpperBound | undefined {
    while (this.lower !== 'inf') {
      const options = { start: START, floor: floor.gt(this.lower) ? floor : this.lower };
      const solverMemory = new ColumnMeter();
      const solved = solverMemory.measure(() => largestCycleRatio(this.product.graph, this.budget, options));
      this.#solverBytes = solverMemory.bytes;
      if (solved.cycle.length > 0) this.#record(solved);
      report({ stage: 'solving', states: this.states, lower: formatRatio(this.lower) });
      const { ratio, height } = solved;
      if (ratio === 'inf') break;
      if (!this.product.policy.machine.randomized) {
        stopIfEndless(this.subject, this.states, this.lasso !== undefined, this.budget);
      }
      const hasGrown = this.#graphMemory.measure(() => this.#frontier.advance(ratio, height));
      if (!hasGrown) return this.#upperBound(ratio, solved);
    }
    return undefined;
  }

  #record({ ratio, cycle }: CycleRatio): void {
    const lasso = this.product.graph.lassoInto(cycle);
    this.lasso = this.#spell(lasso.prefix, lasso.cycle);
    this.lower = ratio;
  }

  #spell(prefix: readonly number[], cycle: readonly number[]): Lasso {
    const { product } = this;
    let node = START;
    const steps = [...prefix, ...cycle].map((edge) => {
      const step = product.steps(node)[edge - product.graph.begin[node]];
      node = product.graph.target[edge];
      return step;
    });
    return spellLasso(product.policy.symmetry, {
      start: product.startRenaming,
      prefix: steps.slice(0, prefix.length),
      cycle: steps.slice(prefix.length),
      owed: product.policy.owed(product.policyState(node)),
    });
  }

  #upperBound(ratio: Fraction, solved: CycleRatio): UpperBound {
    const weights = weightsOf(ratio);
    let worst = { node: START, excess: -Infinity };
    for (const node of this.#listedNodes()) {
      const ending = this.product.finish(node);
      if (ending === undefined) continue;
      const gain = safeInteger(weights.online * ending.online) - safeInteger(weights.offline * ending.offline);
      const excess = safeInteger(solved.height[node] + gain);
      if (excess > worst.excess) worst = { node, excess };
    }
    const denominator = safeInteger(weights.online * this.product.denominator.value * this.subject.model.costScale);
    return {
      ratio,
      additive: new Fraction(worst.excess, denominator),
      worstSequence: () => this.#spell(solved.pathTo(worst.node), []),
      potential: () => this.#potential(ratio, denominator, (node) => safeInteger(worst.excess - solved.height[node])),
    };
  }

  #potential(ratio: Fraction, denominator: number, valueAt: (node: number) => number): Potential {
    const { product } = this;
    return {
      ratio: formatRatio(ratio),
      denominator,
      adversary: 'oblivious',
      states: product.policy.accessPaths(),
      versusStates: product.versusStates?.(),
      ...potentialRows(this.#entries(valueAt)),
    };
  }

  *#entries(valueAt: (node: number) => number): Generator<PotentialEntry> {
    const { product } = this;
    for (const node of this.#listedNodes()) yield [product.policyState(node), product.configKey(node), valueAt(node)];
  }

  *#listedNodes(): Generator<number> {
    for (let node = 0; node < this.states; node++) {
      this.budget.tick();
      if (this.#frontier.isExpanded(node) && this.product.isReady(node)) yield node;
    }
  }
}
