import { allAssumed } from '../common/assumptions.js';
import { approximate, formatBound } from '../common/numbers.js';
import { InputError } from '../kernel/errors.js';
import { readBound } from '../kernel/expression/evaluate.js';
import { requireOnline } from '../kernel/model.js';
import { compareRatios, formatRatio, type Ratio, ZERO } from '../kernel/ratio.js';
import type { Check } from '../registry/claim.js';
import { settleGame } from '../settle/game.js';
import { settleRatio } from '../settle/ratio.js';
import type { Result } from '../settle/result.js';
import type { ClaimPoint, SearchEffort } from './claim-point.js';

/** Lower-order terms bend the slope at sizes that can be solved, so the exponent may be off by this share. */
const TOLERANCE = 1 / 4;
const FEWEST_POINTS = 3;

interface Measured {
  readonly size: number;
  readonly label: string;
  readonly value: Ratio;
  readonly assumes?: readonly string[];
}

/** Fits an exponent to exact ratios. Finite data neither prove nor refute it, unless a ratio is infinite. */
export function checkTrend(points: readonly ClaimPoint[], check: Check<'trend'>, effort: SearchEffort): Result {
  const sizes = points.map(({ params }) => readBound(check.over, params));
  if (new Set(sizes.map(formatBound)).size < FEWEST_POINTS || sizes.some(({ low }) => low.lte(0))) {
    throw new InputError(
      `claim ${points[0].claim.name} needs ${FEWEST_POINTS} positive values of ${check.over} in each row`,
    );
  }

  for (const exponent of [check.atLeast ?? [], check.atMost ?? []].flat()) {
    if (new Set(points.map(({ params }) => formatBound(readBound(exponent, params)))).size === 1) continue;
    throw new InputError(`claim ${points[0].claim.name}: the exponent ${exponent} must be the same along each row`);
  }

  const measured: Measured[] = [];
  for (const [index, point] of points.entries()) {
    const { lower = ZERO, upper, witness, stopped, entry, assumes } = exactValue(point, effort);
    const label = `${formatRatio(lower)} at ${formatBound(sizes[index])}`;
    if (lower === 'inf') {
      const verdict = check.atMost === undefined ? 'unrefuted' : 'refuted';
      return { verdict, assumes, value: 'inf', method: 'an infinite ratio', detail: label, witness, entry };
    }
    if (upper === undefined || compareRatios(lower, upper) !== 0) {
      return { verdict: 'inconclusive', method: 'a ratio is not exact', detail: `at least ${label}`, stopped };
    }
    measured.push({ size: approximate(sizes[index].low), label, value: lower, assumes });
  }

  const exponent = fittedExponent(measured);
  const claimed = (expression: string): number => approximate(readBound(expression, points[0].params).low);
  const fitsBelow = check.atMost === undefined || exponent <= claimed(check.atMost) * (1 + TOLERANCE);
  const fitsAbove = check.atLeast === undefined || exponent >= claimed(check.atLeast) * (1 - TOLERANCE);
  return {
    verdict: fitsBelow && fitsAbove ? 'unrefuted' : 'inconclusive',
    assumes: allAssumed(measured),
    value: `~${exponent.toFixed(2)}`,
    method: `exponent fitted to ${measured.length} exact ratios`,
    detail: `the ratio against ${check.over} is ${measured.map(({ label }) => label).join(', ')}`,
  };
}

function exactValue({ subject, problem, model, params }: ClaimPoint, { budget, report }: SearchEffort): Result {
  if (subject === undefined) return settleGame({ subject: { problem, model, params } }, budget, report);
  return settleRatio({ subject: requireOnline(subject, 'have an exact ratio') }, {}, budget, report);
}

/** The least-squares slope of log ratio against log size. */
function fittedExponent(measured: readonly Measured[]): number {
  const centred = (values: readonly number[]): number[] => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const across = centred(measured.map(({ size }) => Math.log(size)));
  const upward = centred(measured.map(({ value }) => Math.log(approximate(value))));
  const dot = (others: readonly number[]): number =>
    across.reduce((sum, value, index) => sum + value * others[index], 0);
  return dot(upward) / dot(across);
}
