import { printable } from '../../common/printable.js';
import { headOf, widthOf } from '../../io/text/width.js';
import { dim, fit, type Line, lineWidth, pad, plain, type Size, toned } from './line.js';

export interface TextTable {
  readonly header?: readonly string[];
  /** Each row is a list of cells. */
  readonly rows: readonly (readonly Line[])[];
  readonly selected?: number;
  /** The columns that may shrink on a narrow screen. */
  readonly flexible?: readonly number[];
  /** Those of them that lose their middle, since their rows differ at both ends. */
  readonly keepsEnds?: readonly number[];
}

const GAP = 2;
const NARROWEST = 8;

/** The first of `room` items to show, so that item `focus` is near the middle. */
export function windowStart(focus: number, count: number, room: number): number {
  return Math.max(0, Math.min(focus - Math.floor(room / 2), count - room));
}

/** Aligned columns that scroll with the selection, which is marked by an arrow as well as by colour. */
export function tableLines(
  { header, rows, selected, flexible = [], keepsEnds = [] }: TextTable,
  { width, height }: Size,
): Line[] {
  const heading = header ? [header.map((name): Line => [dim(name)])] : [];
  const room = height - heading.length;
  const first = windowStart(selected ?? 0, rows.length, room);
  const shown = [...heading, ...rows.slice(first, first + Math.max(0, room))];
  const margin = selected === undefined ? '' : '  ';
  const widths = columnWidths(shown, flexible, width - margin.length);
  return shown.map((cells, index) => {
    const line = cells.flatMap((cell, column) => [
      column > 0 && ' '.repeat(GAP),
      ...fitted(cell, widths[column], keepsEnds.includes(column)),
    ]);
    const isSelected = index >= heading.length && first + index - heading.length === selected;
    return isSelected ? [toned('selected', pad(`▸ ${plain(line).trimEnd()}`, width))] : [margin, ...line];
  });
}

function fitted(cell: Line, width: number, keepsEnd: boolean): Line {
  if (!keepsEnd || lineWidth(cell) <= width) return fit(cell, width);
  const reversed = (text: string): string => [...text].reverse().join('');
  const end = reversed(headOf(reversed(printable(plain(cell))), Math.floor(width / 2)));
  return [...fit(cell, width - widthOf(end)), end];
}

/** The width at which no cell is cut short. */
export function tableWidth({ header = [], rows, selected }: TextTable): number {
  const widths = columnWidths([header.map((name) => [name]), ...rows], [], Infinity);
  return widths.reduce((sum, each) => sum + each + GAP, selected === undefined ? -GAP : 0);
}

function columnWidths(rows: TextTable['rows'], flexible: readonly number[], width: number): number[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((cells) => lineWidth(cells[column]))));
  let excess = widths.reduce((sum, each) => sum + each + GAP, -GAP) - width;
  for (; excess > 0 && flexible.length > 0; excess--) {
    const widest = flexible.reduce((best, column) => (widths[column] > widths[best] ? column : best));
    if (widths[widest] <= NARROWEST) break;
    widths[widest]--;
  }
  return widths;
}
