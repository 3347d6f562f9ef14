import type Fraction from 'fraction.js';
import { leastCommonMultiple } from '../../common/numbers.js';
import { LimitReached } from '../../kernel/errors.js';
import type { PolicyStep } from '../../tables/policy-table.js';
import type { Graph } from '../graph/graph.js';

/** Leaves room within the exact integers for costs, ratios and long paths. */
const LARGEST = 2 ** 30;

/** Keeps the costs in a graph whole, by moving to a finer unit whenever an expected cost needs one. */
export class CommonDenominator {
  value = 1;

  constructor(private readonly graph: Graph) {}

  admit({ d }: Fraction): void {
    if (d === 1n) return;
    const common = d > LARGEST ? Infinity : leastCommonMultiple(this.value, Number(d));
    if (common > LARGEST) throw distributionsDiverge();
    if (common !== this.value) this.graph.multiplyCosts(common / this.value);
    this.value = common;
  }

  /** An admitted cost in the present unit. */
  whole({ n, d }: Fraction): number {
    return Number(n) * (this.value / Number(d));
  }

  /** The same for a step, and faster while all costs are whole. */
  costOf(step: PolicyStep): number {
    return this.value === 1 ? step.paid : this.whole(step.cost);
  }
}

export function distributionsDiverge(): LimitReached {
  return new LimitReached('size', "the policy's distributions were not seen to repeat");
}
