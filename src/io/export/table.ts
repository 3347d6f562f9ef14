import { fillLines } from '../text/fill-lines.js';
import { csvText } from './escape.js';
import { latexTable, latexText } from './latex.js';
import { wrap } from './words.js';

// In characters.
const WRAP_WIDTH = 14;
const WIDEST_CLAUSE = 18;
const PAGE_WIDTH = 76;

/** A table in plain text, which LaTeX, CSV and the page all show. */
export interface ExportTable {
  readonly heads: readonly string[];
  readonly rows: readonly TableRow[];
  /** For each column, `l`, `r`, or `p` for text that may wrap. */
  readonly alignment: string;
  readonly notes: readonly string[];
}

export interface TableRow {
  readonly cells: readonly string[];
  /** How many of the first cells only repeat the row above. Readers see those once, and a CSV has them all. */
  readonly repeats?: number;
  /** Whether a rule is drawn above it. */
  readonly ruled?: boolean;
}

export function shownCells({ cells, repeats = 0 }: TableRow): string[] {
  return cells.map((cell, column) => (column < repeats ? '' : cell));
}

/** Leaves out the columns in which every cell is empty. */
export function withoutEmptyColumns({ heads, rows, alignment, notes }: ExportTable): ExportTable {
  const isUsed = heads.map((_, column) => rows.some(({ cells }) => cells[column] !== ''));
  const used = (cells: readonly string[]): string[] => cells.filter((_, column) => isUsed[column]);
  return {
    heads: used(heads),
    rows: rows.map(({ cells, repeats = 0, ruled }) => ({
      cells: used(cells),
      repeats: used(cells.slice(0, repeats)).length,
      ruled,
    })),
    alignment: used([...alignment]).join(''),
    notes,
  };
}

export function tableTex({ heads, rows, alignment, notes }: ExportTable): string {
  const stacksOf = (cells: readonly string[]): string[][] =>
    cells.map((cell, column) => (alignment[column] === 'p' ? clauseLines(cell) : [cell]));
  const typeset = rows.map((row) => {
    const stacks = stacksOf(shownCells(row));
    const lines = Math.max(...stacks.map(({ length }) => length));
    return { cells: stacks.map(stacked), atTop: stacksOf(row.cells).map(stacked), ruled: row.ruled, lines };
  });
  return latexTable(alignment.replaceAll('p', 'l'), [heads.map(latexText)], typeset, notes);
}

/** A table that is wider than a page continues below, with its first column again. */
export function wideTableTex({ heads, rows, alignment, notes }: ExportTable): string {
  const widths = heads.map(
    (head, column) => rows.reduce((most, { cells }) => Math.max(most, cells[column].length), head.length) + 2,
  );
  const fits = (columns: readonly number[]): boolean =>
    columns.reduce((sum, column) => sum + widths[column], widths[0]) <= PAGE_WIDTH;
  const blocks = fillLines([...heads.keys()].slice(1), fits);
  const tables = blocks.map((columns, index) => {
    const picked = (cells: readonly string[]): string[] => [0, ...columns].map((column) => cells[column]);
    return tableTex({
      heads: picked(heads),
      rows: rows.map((row) => ({ ...row, cells: picked(row.cells) })),
      alignment: picked([...alignment]).join(''),
      notes: index === blocks.length - 1 ? notes : [],
    });
  });
  return tables.join('');
}

/** Breaks after a comma where it can. */
function clauseLines(text: string): string[] {
  const lines = fillLines(text.split(/(?<=,) /), (clauses) => clauses.join(' ').length <= WRAP_WIDTH);
  return lines.flatMap((clauses) => wrap(clauses.join(' '), WIDEST_CLAUSE));
}

function stacked(lines: readonly string[]): string {
  const text = lines.map(latexText).join('\\\\');
  return lines.length > 1 ? `\\begin{tabular}[t]{@{}l@{}}${text}\\end{tabular}` : text;
}

export function tableCsv({ heads, rows }: ExportTable): string {
  return csvText([heads, ...rows.map(({ cells }) => cells)]);
}
