import Fraction from 'fraction.js';
import { decimalText, roundedText } from '../common/decimals.js';
import { formatTable } from '../io/text/table.js';
import type { Picture } from '../kernel/referee.js';

const LONGEST_FRACTION = 24;
const MOST_ROWS = 60;
const DECIMALS = 6;

/** A long fraction is rounded down, so that it stays a lower bound and never seems to meet the upper one. */
export function lowerText(lower: string): string {
  return isLong(lower) ? `${new Fraction(lower).floor(DECIMALS).toString(DECIMALS)}...` : numberText(lower);
}

/** A long fraction is rounded up, so that it stays an upper bound. */
export function upperText(upper: string): string {
  return isLong(upper) ? `~${roundedText(upper, DECIMALS, 'ceil')}` : numberText(upper);
}

/** `7/3 (2.333)`. A fraction too long to read is only approximated; `--json` has all of it. */
export function numberText(exact: string, places = 3, placesIfLong = places): string {
  if (!exact.includes('/')) return exact;
  return isLong(exact) ? `~${decimalText(exact, placesIfLong)}` : `${exact} (${decimalText(exact, places)})`;
}

export function isLong(exact: string): boolean {
  return exact.includes('/') && exact.length > LONGEST_FRACTION;
}

export function pictureText({ held, waiting = [], note }: Picture, nameOf: (request: number) => string): string {
  const shown = note !== undefined && held.length === 0 ? [note] : [`[${held.map(nameOf).join(' ')}]`, note];
  if (waiting.length > 0) shown.push(`waiting ${waiting.map(nameOf).join(' ')}`);
  return shown.filter(Boolean).join(' ');
}

/** An indented table, cut to what a screen can take. */
export function shortTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const table = formatTable([header, ...rows.slice(0, MOST_ROWS)], '  ');
  return rows.length <= MOST_ROWS
    ? table
    : `${table}\n  ... and ${rows.length - MOST_ROWS} more rows, which --json has`;
}

export function subjectText({ policy, versus }: { readonly policy: string; readonly versus?: string }): string {
  return versus === undefined ? policy : `${policy} versus ${versus}`;
}

/** A cost, or a mean of samples with its interval. */
export function costText(cost: string, estimate?: { readonly low: string; readonly high: string }): string {
  if (estimate === undefined) return numberText(cost);
  const [mean, low, high] = [cost, estimate.low, estimate.high].map((each) => roundedText(each, 1));
  return `~${mean} (${low} to ${high})`;
}
