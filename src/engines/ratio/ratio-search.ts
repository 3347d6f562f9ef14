import Fraction from 'fraction.js';
import type { Report } from '../../common/progress.js';
import { unlessLimit } from '../../common/unless-limit.js';
import type { Budget } from '../../kernel/budget.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { OnlineSubject } from '../../kernel/model.js';
import { compareRatios, formatRatio, ONE, type Ratio, ratioOf, safeInteger, ZERO } from '../../kernel/ratio.js';
import { ColumnMeter } from '../../tables/columns.js';
import { type CycleRatio, largestCycleRatio } from '../graph/cycle-ratio.js';
import { type EdgeCosts, type Graph, START, weighed, weightsOf } from '../graph/graph.js';
import { CommonDenominator } from './cost-coding.js';
import { Dominance } from './dominance.js';
import { type Frontier, WholeFrontier } from './frontier.js';
import { stopIfEndless, stopIfLong } from './limits.js';
import type { Product, ProductOptions } from './product.js';
import { productOf } from './product-of.js';
import { PrunedFrontier } from './pruned-frontier.js';
import type { UpperBound } from './upper-bound.js';

const STATES_BEFORE_TURNS = 2000;

export interface SearchOptions {
  /** A second policy in place of the optimum. */
  readonly versus?: OnlineSubject;
  /** Asks for the strict ratio under this additive constant, in users' units. */
  readonly additive?: Fraction;
  readonly patience?: ProductOptions<unknown>['patience'];
}

/** What is claimed, so that the explored part can settle it. */
export interface WatchedClaim {
  /** ALG ≤ ratio · OPT + additive on every sequence, in users' units. */
  readonly strict?: { readonly ratio: Fraction; readonly additive: Fraction };
  /** Set if a verdict is enough, and the exact ratio is not asked for. */
  readonly isBrief?: boolean;
  isSettledBy(lower: Ratio): boolean;
}

type Solved = Pick<CycleRatio, 'ratio' | 'height' | 'pathTo'>;

/**
 * Grows the product of a policy and the other side, and solves it after each round.
 *
 * 1. The policy's states are tabulated up to renaming. One new page stands for all that a state does not mention.
 * 2. A node pairs such a state with a configuration of the other side. An edge is an arrival or one small offline move,
 *    and carries both costs. The competitive ratio is the largest online/offline over the cycles.
 * 3. Each round is solved in whole numbers, so a cycle of infinite ratio ends the work early, and a limit always leaves
 *    a true lower bound.
 * 4. The nodes with the largest ALG − ratio · OPT are expanded first, and dominated ones are left out. That keeps about
 *    half a million of the 2^26 pairs for CLOCK at k = 13.
 */
export class RatioSearch {
  readonly product: Product;
  /** The largest ratio of a cycle so far or, for a strict ratio, also of a finite sequence. */
  lower: Ratio = ZERO;
  /** That cycle or sequence, not yet replayed. */
  lasso?: Lasso;
  /** A finite sequence on which the strict claim fails, not yet replayed. */
  counterexample?: Lasso;
  readonly #additive?: Fraction;
  readonly #frontier: Frontier;
  readonly #graphMemory = new ColumnMeter();
  #solverBytes = 0;
  /** How many edges the graph had when it was last solved. */
  #solvedEdges = 0;

  constructor(
    protected readonly subject: OnlineSubject,
    protected readonly budget: Budget,
    { versus, additive, patience }: SearchOptions = {},
  ) {
    this.#additive = additive;
    const codingFor = (graph: Graph): CommonDenominator => new CommonDenominator(graph);
    this.product = this.#graphMemory.measure(() => productOf(subject, versus, budget, { codingFor, patience }));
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
   * until the next call. After `LimitReached`, only `solveExplored`, what was found and the counts may be used.
   */
  solve(report: Report, floor: Fraction = ZERO, claim?: WatchedClaim): UpperBound | undefined {
    for (let round = 0; this.lower !== 'inf'; round++) {
      const solved = this.#solveGraph(floor.gt(this.lower) ? floor : this.lower, this.budget);
      report({ stage: 'solving', states: this.states, lower: formatRatio(this.lower) });
      const { ratio, height } = solved;
      if (ratio === 'inf') break;
      // A bound too large for exact heights must not end the search, and any other limit is soon met again.
      const strictly = unlessLimit(() => this.#testStrictly(claim?.strict, solved, this.budget));
      if (claim !== undefined) this.#stopIfSettled(claim);
      if (!this.product.policy.machine.randomized) {
        stopIfEndless(this.subject, this.states, (this.lasso?.cycle.length ?? 0) > 0, this.budget);
      }
      this.beforeGrowing?.(claim);
      // What is dominated at a low ratio may break the claim at its own, so the two take turns to lead a long search.
      const followsClaim = strictly !== undefined && round % 2 === 0 && this.states > STATES_BEFORE_TURNS;
      const hasGrown = (followsClaim && this.#advance(strictly.ratio, strictly.height)) || this.#advance(ratio, height);
      if (!hasGrown) return this.#upperBound(ratio, solved);
    }
    return undefined;
  }

  /** Once a limit has ended `solve`, this takes what it can from the part that was explored since the last round. */
  solveExplored(claim: WatchedClaim, budget: Budget): void {
    const { graph } = this.product;
    const isStrictlyOpen = claim.strict !== undefined && this.counterexample === undefined;
    if (this.lower === 'inf' || (graph.edges === this.#solvedEdges && !isStrictlyOpen)) return;
    graph.dropLatestEdges();
    this.#testStrictly(claim.strict, this.#solveGraph(this.lower, budget), budget);
  }

  /** It may throw, to go on in another way. */
  protected beforeGrowing?(claim?: WatchedClaim): void;

  #stopIfSettled(claim: WatchedClaim): void {
    if (this.counterexample === undefined && !claim.isSettledBy(this.lower)) return;
    const settled = this.counterexample ? 'bySequence' : 'byLasso';
    stopIfLong(this.subject, this.states, claim.isBrief ? 'forVerdictOnly' : settled);
  }

  #advance(ratio: Fraction, height: Float64Array): boolean {
    return this.#graphMemory.measure(() => this.#frontier.advance(ratio, height));
  }

  /** For a strict ratio it is Dinkelbach's method: while some sequence exceeds the ratio, that one's is tried next. */
  #solveGraph(floor: Fraction, budget: Budget): Solved {
    for (let solved = this.#solveCycles(floor, budget); ; solved = this.#solveCycles(this.lower, budget)) {
      if (this.#additive === undefined || solved.ratio === 'inf') return solved;
      const weights = weightsOf(solved.ratio);
      const { node, excess } = this.#worstEnding(solved.height, weights, budget);
      if (this.#additive.mul(this.#denominator(weights)).gte(Math.max(0, excess))) return solved;
      const path = solved.pathTo(node);
      const [sofar, ending] = [this.product.graph.costsOf(path), this.product.finish(node) as EdgeCosts];
      const allowed = this.#additive.mul(this.#denominator(weightsOf(ONE)));
      this.lower = ratioOf(allowed.neg().add(sofar.online + ending.online), sofar.offline + ending.offline);
      this.lasso = this.product.spell(path, []);
      if (this.lower === 'inf') return { ratio: this.lower, height: solved.height, pathTo: () => path };
    }
  }

  #solveCycles(floor: Fraction, budget: Budget): CycleRatio {
    const { graph } = this.product;
    const solverMemory = new ColumnMeter();
    const solved = solverMemory.measure(() => largestCycleRatio(graph, budget, { start: START, floor }));
    this.#solverBytes = solverMemory.bytes;
    if (solved.cycle.length > 0) {
      const { prefix, cycle } = graph.lassoInto(solved.cycle, budget);
      this.lasso = this.product.spell(prefix, cycle);
      this.lower = solved.ratio;
    }
    this.#solvedEdges = graph.edges;
    return solved;
  }

  /** Looks for a path that breaks a strict claim. If there is none yet, returns the heights at the claim's ratio. */
  #testStrictly(
    strict: WatchedClaim['strict'],
    solved: Solved,
    budget: Budget,
  ): { ratio: Fraction; height: Float64Array } | undefined {
    if (strict === undefined || this.counterexample || compareRatios(solved.ratio, strict.ratio) > 0) return undefined;
    const { ratio, additive } = strict;
    const paths = largestCycleRatio(this.product.graph, budget, { start: START, floor: ratio });
    const weights = weightsOf(ratio);
    const allowed = additive.mul(this.#denominator(weights)).floor().valueOf();
    for (const node of this.#listedNodes(budget)) {
      if (this.#excess(node, paths.height, weights) <= allowed) continue;
      this.counterexample = this.product.spell(paths.pathTo(node), []);
      return undefined;
    }
    return { ratio, height: paths.height };
  }

  #worstEnding(height: Float64Array, weights: EdgeCosts, budget: Budget): { node: number; excess: number } {
    let worst = { node: START, excess: -Infinity };
    for (const node of this.#listedNodes(budget)) {
      const excess = this.#excess(node, height, weights);
      if (excess > worst.excess) worst = { node, excess };
    }
    return worst;
  }

  #upperBound(ratio: Fraction, solved: Solved): UpperBound {
    const weights = weightsOf(ratio);
    const worst = this.#worstEnding(solved.height, weights, this.budget);
    const denominator = this.#denominator(weights);
    return {
      ratio,
      additive: new Fraction(worst.excess, denominator),
      worstSequence: () => this.product.spell(solved.pathTo(worst.node), []),
      potential: () => this.product.potential(ratio, denominator, this.#values(solved.height, worst.excess)),
    };
  }

  /** The most that ALG − ratio · OPT can be on a sequence that ends at this node, times `#denominator`. */
  #excess(node: number, height: Float64Array, weights: EdgeCosts): number {
    const ending = this.product.finish(node);
    if (ending === undefined || height[node] === -Infinity) return -Infinity;
    return safeInteger(height[node] + weighed(ending, weights));
  }

  #denominator(weights: EdgeCosts): number {
    return safeInteger(weights.online * this.product.coding.value * this.subject.model.costScale);
  }

  *#values(height: Float64Array, atStart: number): Generator<[number, number]> {
    for (const node of this.#listedNodes()) yield [node, safeInteger(atStart - height[node])];
  }

  *#listedNodes(budget = this.budget): Generator<number> {
    for (let node = 0; node < this.states; node++) {
      budget.tick();
      if (this.#frontier.isExpanded(node) && this.product.isReady(node)) yield node;
    }
  }
}
