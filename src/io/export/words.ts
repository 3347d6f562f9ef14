import { decimalText } from '../../common/decimals.js';
import { approximateText } from '../../common/numbers.js';
import { formatParam } from '../../common/params.js';
import { printable } from '../../common/printable.js';
import type { Params } from '../../kernel/model.js';
import { fillLines } from '../text/fill-lines.js';
import { headOf, widthOf } from '../text/width.js';

const WIDEST_VALUE = 24;
const LONGEST_FRACTION = 11;
/** Combining marks have no width, so width alone would not bound a text's length. */
const CHARACTERS_PER_COLUMN = 4;

/** At most `width` columns, with an ellipsis where it was cut. */
export function shorten(text: string, width: number): string {
  const longest = width * CHARACTERS_PER_COLUMN;
  const shown = printable(text.slice(0, longest));
  return text.length <= longest && widthOf(shown) <= width ? shown : `${headOf(shown, width - 1)}…`;
}

/** Lines of at most `width` columns, broken at spaces. */
export function wrap(text: string, width: number): string[] {
  const words = text.split(' ').map((word) => shorten(word, width));
  return fillLines(words, (line) => widthOf(line.join(' ')) <= width).map((line) => line.join(' '));
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export function paramsText(params: Params): string {
  return Object.entries(params)
    .map(([name, value]) => `${shorten(name, WIDEST_VALUE)}=${shorten(formatParam(value), WIDEST_VALUE)}`)
    .join(', ');
}

/** An exact number for a reader: a fraction, unless it is too long to take in. */
export function numberText(exact: string): string {
  if (exact === 'inf') return '∞';
  if (exact.length <= LONGEST_FRACTION) return exact;
  const value = approximateText(exact);
  // A number of the size of a ratio must not seem to meet a bound that it misses.
  return `≈${Number(value >= 0.9 && value < 100 ? decimalText(exact, value < 10 ? 5 : 4) : value.toPrecision(6))}`;
}
