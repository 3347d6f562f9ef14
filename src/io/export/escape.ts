import { printable } from '../../common/printable.js';

const XML: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** XML forbids some of these even as character references. */
const NONCHARACTER = /\p{Noncharacter_Code_Point}/gu;
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

export function codePointOf(character: string): string {
  return `[U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
}

export function xmlText(text: string): string {
  return printable(text)
    .replace(NONCHARACTER, codePointOf)
    .replace(/[&<>"]/g, (character) => XML[character]);
}

/** A quoted label of one or more lines. Graphviz reads entities in labels, so `&` is escaped too. */
export function dotLabel(...lines: readonly string[]): string {
  const escaped = (line: string): string =>
    printable(line).replace(NONCHARACTER, codePointOf).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  return `"${lines.map(escaped).join('\\n')}"`;
}

/** A leading apostrophe keeps a spreadsheet from reading a cell as a formula. */
export function csvCell(value: string | number | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = printable(value).replace(FORMULA, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvText(rows: readonly (readonly (string | number | undefined)[])[]): string {
  return rows.map((row) => `${row.map(csvCell).join()}\n`).join('');
}
