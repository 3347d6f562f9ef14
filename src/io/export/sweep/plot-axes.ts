import { approximate, approximateText } from '../../../common/numbers.js';
import { InputError } from '../../../kernel/errors.js';
import { type Axis, axisOf, type Box, roundTicks, tickAt } from '../svg/axes.js';
import { shorten } from '../words.js';
import type { SweepPoint } from './sweep.js';

const INSET = 16;
const MOST_OWN_TICKS = 12;
const INFINITY_GAP = 28;
const LARGEST_PLOTTED = 1e100;

/** Logarithmic where the values double, or grow faster. */
export function parameterAxis(name: string, given: readonly number[], { left, right }: Box): Axis {
  const values = [...new Set(given)].sort((low, high) => low - high);
  const [low, high] = [values[0], values[values.length - 1]];
  requirePlottable(values);
  const title = shorten(name, 40);
  const isFew = values.length <= MOST_OWN_TICKS;
  const multiplies = low > 0 && values.every((value, index) => index === 0 || value >= 2 * values[index - 1]);
  if (isFew && multiplies && values.length > 3) {
    return axisOf(`${title} (log scale)`, values.map(tickAt), left + INSET, right - INSET, Math.log);
  }
  const areApart = values.every(
    (value, index) => index === 0 || value - values[index - 1] >= (high - low) / MOST_OWN_TICKS,
  );
  const ticks = isFew && areApart ? values.map(tickAt) : roundTicks(low, high, values.every(Number.isInteger) ? 1 : 0);
  return axisOf(title, ticks, left + INSET, right - INSET);
}

/** Infinity gets a tick of its own, above a break in the axis. */
export function ratioAxis(points: readonly SweepPoint[], { top, bottom }: Box): Axis {
  const exact = points.flatMap(({ value: { lower, upper } }) => [lower ?? [], upper ?? []].flat());
  const bounds = points.flatMap(({ bound }) => (bound ? approximate(bound.low) : []));
  const finite = [...exact.filter((value) => value !== 'inf').map(approximateText), ...bounds];
  requirePlottable(finite);
  const ticks = roundTicks(Math.min(0, ...finite), Math.max(1, ...finite));
  if (!exact.includes('inf')) return axisOf('ratio', ticks, bottom, top);
  const axis = axisOf('ratio', ticks, bottom, top + INFINITY_GAP);
  const at = (value: number): number => (value === Infinity ? top : axis.at(value));
  return { ...axis, ticks: [...ticks, { value: Infinity, label: '∞' }], at };
}

function requirePlottable(values: readonly number[]): void {
  if (values.every((value) => Math.abs(value) <= LARGEST_PLOTTED)) return;
  throw new InputError('a value is too large to plot. Use --to csv');
}
