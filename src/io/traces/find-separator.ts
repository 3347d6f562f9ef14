import { looksNumeric, SEPARATORS, type Separator, splitCells } from './cells.js';
import type { Format } from './formats.js';

/** Rows this near the top may be a title. */
const PREAMBLE_ROWS = 20;

/** The separator that splits the most of the sample's rows into one number of columns. */
export function findSeparator(rows: readonly string[], format: Format | undefined): Separator {
  if (format === 'keys') return 'none';
  const body = rows.slice(Math.min(PREAMBLE_ROWS, Math.floor((rows.length - 1) / 2)));
  const agreement = (separator: Separator): number => {
    const split = body.map((row) => splitCells(row, separator)).filter((cells) => typeof cells !== 'string');
    // A title has spaces between its words, and that does not make columns.
    const isProse = (cells: string[]): boolean => separator === ' ' && body.length < 3 && !cells.some(looksNumeric);
    const widths = split.filter((cells) => cells.length > 1 && !isProse(cells)).map((cells) => cells.length);
    const usual = commonest(widths);
    const agreeing = widths.filter((width) => width === usual).length;
    return 2 * widths.length >= split.length ? agreeing : 0;
  };

  const marks = SEPARATORS.filter((separator) => separator !== ' ');
  const scores = marks.map(agreement);
  const best = Math.max(...scores);
  const tied = marks.filter((_, index) => best > 0 && scores[index] === best);
  // The header settles it when the cells themselves hold another separator.
  const reach = (separator: Separator): number => rows.filter((row) => row.includes(separator)).length;
  const [mark] = tied.toSorted((left, right) => reach(right) - reach(left));
  if (format === 'csv' || format === 'tsv') return mark ?? (format === 'csv' ? ',' : '\t');
  const spaces = agreement(' ');
  if (mark !== undefined && (mark !== '\t' || best >= spaces)) return mark;
  return spaces > 0 || format !== undefined ? ' ' : 'none';
}

/** The latest among equally common values. */
export function commonest(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return values.findLast((value) => counts.get(value) === most);
}
