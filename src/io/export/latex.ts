import { printable } from '../../common/printable.js';
import { fillLines } from '../text/fill-lines.js';
import { codePointOf } from './escape.js';

const ROWS_PER_PAGE = 42;

const LOWER_GREEK =
  String.raw`\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o
  \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega`.split(/\s+/);

const SYMBOLS = new Map<string, string>([
  ...[...'#$%&_{}'].map((character): [string, string] => [character, `\\${character}`]),
  ...LOWER_GREEK.map((name, index): [string, string] => [String.fromCharCode(0x3b1 + index), `$${name}$`]),
  // After the end of a row, [ and * would be read as its options. The others form ligatures.
  ...[..."[]*-'"].map((character): [string, string] => [character, `{${character}}`]),
  ['`', '\\`{}'],
  ['"', '\\texttt{"}'],
  ['\\', '\\textbackslash{}'],
  ['^', '\\textasciicircum{}'],
  ['~', '\\textasciitilde{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  ['ß', '\\ss{}'],
  ['…', '\\dots{}'],
  ['∞', '$\\infty$'],
  ['≥', '$\\geq$'],
  ['→', '$\\to$'],
  ['−', '$-$'],
  ['·', '$\\cdot$'],
  ['≈', '$\\approx$'],
]);

const ACCENTS = new Map(
  [...'\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327'].map((mark, at) => [mark, '`\'^~"rvc'[at]]),
);

/** ASCII that compiles in any engine with no package. A character that has no spelling shows its code point. */
export function latexText(text: string): string {
  return Array.from(printable(text).normalize('NFC'), spell).join('');
}

function spell(character: string): string {
  const symbol = SYMBOLS.get(character);
  if (symbol !== undefined) return symbol;
  if (character <= '~') return character;
  const [letter, mark, ...more] = character.normalize('NFD');
  const isAccented = /[a-z]/i.test(letter) && ACCENTS.has(mark) && more.length === 0;
  return isAccented ? `\\${ACCENTS.get(mark)}{${letter}}` : `{${codePointOf(character)}}`;
}

/** The text as it will be printed, for measuring: with code points in place of what LaTeX cannot spell. */
export function asTypeset(text: string): string {
  const shown = (character: string): string =>
    spell(character).startsWith('{[U+') ? codePointOf(character) : character;
  return Array.from(text.normalize('NFC'), shown).join('');
}

export interface LatexRow {
  readonly cells: readonly string[];
  /** Its cells if it is the first on a page, where those differ. */
  readonly atTop?: readonly string[];
  /** Whether a rule is drawn above it. */
  readonly ruled?: boolean;
  /** How many lines it takes, if more than one. */
  readonly lines?: number;
}

/** Cells and heads are LaTeX, and notes are plain text. A long table becomes one `tabular` for each page. */
export function latexTable(
  columns: string,
  heads: readonly (readonly string[])[],
  rows: readonly LatexRow[],
  notes: readonly string[],
): string {
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
  const tables = fillLines(rows, fitsPage).map((page) =>
    [
      `\\begin{tabular}{${columns}}`,
      '\\hline',
      ...heads.map(line),
      ...page.flatMap(({ cells, atTop = cells, ruled }, index) => [
        ...(ruled || index === 0 ? ['\\hline'] : []),
        line(index === 0 ? atTop : cells),
      ]),
      '\\hline',
      '\\end{tabular}',
    ].join('\n'),
  );
  const caption = `{\\footnotesize\n${notes.map(breakable).join('\n')}\\par}`;
  const size = rows.some(({ lines = 1 }) => lines > 1) ? 'footnotesize' : 'small';
  const body = [...tables, caption].join('\\par\\medskip\n');
  return `\\begin{center}\\${size}\\setlength{\\tabcolsep}{3.5pt}\n${body}\n\\end{center}\n`;
}

function breakable(note: string): string {
  return latexText(asTypeset(note)).replaceAll('{]}{[}', '{]}\\allowbreak{[}');
}

/** The last row may run over. */
function fitsPage(rows: readonly LatexRow[]): boolean {
  return rows.slice(0, -1).reduce((filled, { lines = 1 }) => filled + lines, 0) < ROWS_PER_PAGE;
}
