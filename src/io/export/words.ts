import stringWidth from 'string-width';
import { approximate } from '../../common/numbers.js';
import { printable } from '../../common/printable.js';
import type { Params } from '../../kernel/model.js';
import { parseRatio } from '../../kernel/ratio.js';

const WIDEST_VALUE = 24;
const LONGEST_FRACTION = 11;
/** Combining marks have no width, so width alone would not bound a text's length. */
const CHARACTERS_PER_COLUMN = 4;

const graphemes = new Intl.Segmenter();

/** At most `width` columns, with an ellipsis where it was cut. */
export function shorten(text: string, width: number): string {
  const longest = width * CHARACTERS_PER_COLUMN;
  const shown = printable(text.slice(0, longest));
  if (text.length <= longest && stringWidth(shown) <= width) return shown;
  let kept = '';
  for (const { segment } of graphemes.segment(shown)) {
    if (stringWidth(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** Lines of at most `width` columns, broken at spaces. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').map((whole) => shorten(whole, width))) {
    const last = lines.length - 1;
    if (last >= 0 && stringWidth(`${lines[last]} ${word}`) <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function paramsText(params: Params): string {
  return Object.entries(params)
    .map(([name, value]) => `${shorten(name, WIDEST_VALUE)}=${shorten(String(value), WIDEST_VALUE)}`)
    .join(', ');
}

/** An exact number for a reader: a fraction, unless it is too long to take in. */
export function numberText(exact: string): string {
  if (exact === 'inf') return '∞';
  if (exact.length <= LONGEST_FRACTION) return exact;
  return `≈${Number(approximate(parseRatio(exact)).toPrecision(6))}`;
}
