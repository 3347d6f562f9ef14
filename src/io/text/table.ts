import stringWidth from 'string-width';
import { printable } from '../../core/printable.js';

/** Plain columns, two spaces apart. The cells may hold users' text. */
export function formatTable(rows: readonly (readonly string[])[], indent = ''): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, stringWidth(cell));
  }
  const padded = (cell: string, column: number): string => cell + ' '.repeat(widths[column] - stringWidth(cell));
  return cells.map((row) => (indent + row.map(padded).join('  ')).trimEnd()).join('\n');
}
