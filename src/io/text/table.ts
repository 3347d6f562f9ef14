import { createRequire } from 'node:module';
import { printable } from '../../common/printable.js';

/** Plain columns, two spaces apart. The cells may hold users' text. */
export function formatTable(rows: readonly (readonly string[])[], indent = ''): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
  }
  const padded = (cell: string, column: number): string => cell + ' '.repeat(widths[column] - widthOf(cell));
  return cells.map((row) => (indent + row.map(padded).join('  ')).trimEnd()).join('\n');
}

/** The package takes longer to load than a short run takes, and plain ASCII does not need it. */
function widthOf(cell: string): number {
  return /^[ -~]*$/.test(cell) ? cell.length : createRequire(import.meta.url)('string-width').default(cell);
}
