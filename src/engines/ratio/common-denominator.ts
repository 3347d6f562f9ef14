import type Fraction from 'fraction.js';
import { LimitReached } from '../../kernel/errors.js';
import { leastCommonMultiple } from '../../kernel/ratio.js';
import type { Graph } from '../graph/graph.js';

/** Leaves room within the exact integers for costs, ratios and long paths. */
const LARGEST = 2 ** 30;

/** An expected cost, in plain numbers for the hot loop. */
export interface Cost {
  readonly numerator: number;
  readonly denominator: number;
}

const FREE: Cost = { numerator: 0, denominator: 1 };

/** Keeps the costs in a graph whole, by moving to a finer unit whenever an expected cost needs one. */
export class CommonDenominator {
  value = 1;

  constructor(private readonly graph: Graph) {}

  admit({ n, d }: Fraction): Cost {
    if (n === 0n) return FREE;
    const cost = { numerator: Number(n), denominator: Number(d) };
    if (cost.denominator > LARGEST) throw distributionsDiverge();
    const common = leastCommonMultiple(this.value, cost.denominator);
    if (common > LARGEST) throw distributionsDiverge();
    if (common !== this.value) this.graph.multiplyCosts(common / this.value);
    this.value = common;
    return cost;
  }

  /** An admitted cost in the present unit. */
  whole({ numerator, denominator }: Cost): number {
    return numerator * (this.value / denominator);
  }
}

export function distributionsDiverge(): LimitReached {
  return new LimitReached('size', "the policy's distributions were not seen to repeat");
}
