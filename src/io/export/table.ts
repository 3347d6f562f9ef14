import { csvText } from './escape.js';
import { latexTable, latexText } from './latex.js';
import { wrap } from './words.js';

const WRAP_WIDTH = 26;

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
  const typeset = rows.map((row) => {
    const stacks = shownCells(row).map((cell, column) => (alignment[column] === 'p' ? wrap(cell, WRAP_WIDTH) : [cell]));
    return { cells: stacks.map(stacked), ruled: row.ruled, lines: Math.max(...stacks.map(({ length }) => length)) };
  });
  return latexTable(alignment.replaceAll('p', 'l'), [heads.map(latexText)], typeset, notes);
}

function stacked(lines: readonly string[]): string {
  const text = lines.map(latexText).join('\\\\');
  return lines.length > 1 ? `\\begin{tabular}[t]{@{}l@{}}${text}\\end{tabular}` : text;
}

export function tableCsv({ heads, rows }: ExportTable): string {
  return csvText([heads, ...rows.map(({ cells }) => cells)]);
}
