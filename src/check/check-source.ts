import Fraction from 'fraction.js';
import type { Budget } from '../kernel/budget.js';
import { demand, Rejection } from '../kernel/errors.js';
import { END, type SavedSource, type SourceEvidence } from '../kernel/evidence.js';
import { competitiveRatio } from '../kernel/objective.js';
import { compareRatios, formatRatio, type Ratio } from '../kernel/ratio.js';
import { lcm } from '../kernel/replay/markov-chain.js';
import { type Keyed, type SourceSide, sourceSides } from '../kernel/source-sides.js';
import type { Statement } from '../kernel/statement.js';
import type { Symmetry } from '../kernel/symmetry.js';
import { namingOf } from './game/unfold.js';

// What is confirmed of a random source. All moves are made again from the rules, and the player may make any of them.
// - Each state's chances are a distribution, and each order is a renaming that keeps every cost.
// - The problem allows every request and every end that the source can make.
// - The values hold at each position that a side can reach (`confirmRate`). The player's never overstate its costs and
//   the optimum's never understate its own, so rounded values can only weaken the bound.
// - The two rates at the start give at least the claimed ratio. Gains count as negative costs.

/** n steps from a position are said to cost n·rate + bias, give or take one constant. */
interface Value {
  readonly rate: bigint;
  readonly bias: bigint;
}

/** A state of the source, whose chances are whole numbers over `total`. */
interface Row {
  readonly total: bigint;
  readonly emissions: readonly { request: number; weight: bigint; next: number; order?: number }[];
}

interface ValuedSide extends SourceSide {
  readonly name: string;
  readonly values: SourceEvidence['player'];
  /** 1 if the values must not overstate the costs, and -1 if they must not understate them. */
  readonly sign: number;
}

/** A bound from such a source holds only for the strict ratio. */
export function endsSequences({ source }: SourceEvidence): boolean {
  return source.some((emissions) => emissions.some(([request]) => request === END));
}

/**
 * Throws a `Rejection` unless, by Yao's principle, the source forces `lower` on every randomized policy. The player is
 * told the source's state, which can only help it. Positions are finitely many, so a legal end is never far off.
 */
export function checkSource(evidence: SourceEvidence, lower: Ratio, statement: Statement, budget: Budget): void {
  const { model } = statement.subject;
  const rows = rowsOf(evidence, model.symmetry, budget);
  const { player, optimum } = sourceSides(evidence, model, statement.additive);
  // The optimum goes first, since it refuses the requests that the player must never be asked about.
  const offline = confirmRate({ ...optimum, name: 'the optimum', values: evidence.optimum, sign: -1 }, rows, budget);
  const online = confirmRate({ ...player, name: 'the player', values: evidence.player, sign: 1 }, rows, budget);
  const shown = competitiveRatio(model.objective, online, offline);
  demand(compareRatios(shown, lower) >= 0, `the source forces ${formatRatio(shown)}, not ${formatRatio(lower)}`);
}

/** Throws a `Rejection` unless each state has a distribution, and each order is a renaming. */
export function rowsOf({ source, orders = [] }: SavedSource, symmetry: Symmetry, budget: Pick<Budget, 'check'>): Row[] {
  for (const order of orders) {
    const named = namingOf(order, symmetry).renaming.filter((name) => name !== undefined).length;
    demand(symmetry.size === Infinity || named === symmetry.size, `the order [${order}] leaves out a request`);
  }
  return source.map((row, state) => {
    const chances = row.map(([, chance]) => chance);
    const total = commonDenominator(chances, budget);
    const emissions = row.map(([request, chance, next, order]) => ({
      request,
      weight: over(total, chance),
      next,
      order,
    }));
    const sum = emissions.reduce((before, { weight }) => before + weight, 0n);
    const isDistribution = sum === total && emissions.every(({ weight }) => weight > 0n);
    demand(isDistribution, `the chances in state ${state} of the source are not a distribution`);
    const exist = emissions.every(
      ({ request, next, order = -1 }) => request < symmetry.size && next < source.length && order < orders.length,
    );
    demand(exist, `state ${state} of the source names a request, a state or an order that does not exist`);
    return { total, emissions };
  });
}

/**
 * Returns the rate at the start, once the values hold wherever the side can get to. They hold if, for all large n, the
 * best answers' expected cost plus the value of n more steps is at least the value of n + 1 steps (for the optimum, at
 * most). By induction, the rate then bounds the expected cost per step, whichever closed class the play ends up in.
 */
function confirmRate(side: ValuedSide, rows: readonly Row[], budget: Budget): Fraction {
  const numbers = side.values.flatMap(([, , rate, bias]) => [rate, bias]);
  const unit = commonDenominator(numbers, budget);
  const listed = new Map<string, Map<number, Value>>();
  for (const [state, key, rate, bias] of side.values) {
    listed.set(key, (listed.get(key) ?? new Map()).set(state, { rate: over(unit, rate), bias: over(unit, bias) }));
  }
  const reached = new Map<Value, { readonly state: number; readonly config: Keyed }>();
  const reach = (state: number, config: Keyed): Value => {
    const value = listed.get(config.key)?.get(state) ?? flaw(side, state, config, 'are missing');
    if (!reached.has(value)) reached.set(value, { state, config });
    return value;
  };

  const start = reach(0, side.start);
  for (const [here, { state, config }] of reached) {
    budget.check();
    const { total, emissions } = rows[state];
    let [rate, bias] = [0n, 0n];
    for (const { request, weight, next, order } of emissions) {
      const outcomes = side.answers(config, request, order).map((answer): Value => {
        const there = reach(next, answer.config);
        return { rate: there.rate, bias: there.bias + BigInt(answer.cost) * unit };
      });
      if (outcomes.length === 0) {
        flaw(side, state, config, `have no legal answer to ${request === END ? 'an end' : `request ${request}`}`);
      }
      const best = outcomes.reduce((least, outcome) => (compare(outcome, least) < 0 ? outcome : least));
      rate += weight * best.rate;
      bias += weight * best.bias;
    }
    const claimed = { rate: total * here.rate, bias: total * (here.rate + here.bias) };
    if (side.sign * compare({ rate, bias }, claimed) < 0) flaw(side, state, config, 'do not balance');
  }
  return new Fraction(start.rate, unit);
}

/** The sign of the difference of n·rate + bias, for all large n. */
function compare(left: Value, right: Value): number {
  const difference = left.rate === right.rate ? left.bias - right.bias : left.rate - right.rate;
  return Number(difference > 0n) - Number(difference < 0n);
}

function commonDenominator(fractions: readonly string[], budget: Pick<Budget, 'check'>): bigint {
  let common = 1n;
  for (const denominator of new Set(fractions.map((text) => text.split('/')[1] ?? '1'))) {
    budget.check();
    common = lcm(common, BigInt(denominator));
  }
  return common;
}

/** The numerator of a fraction over a multiple of its denominator. */
function over(common: bigint, fraction: string): bigint {
  const [numerator, denominator = '1'] = fraction.split('/');
  return BigInt(numerator) * (common / BigInt(denominator));
}

function flaw({ name }: ValuedSide, state: number, { key }: Keyed, complaint: string): never {
  throw new Rejection(`the values for ${name} at "${state} ${key}" ${complaint}`);
}
