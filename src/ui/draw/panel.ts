import { atMost, fit, type Line, type Size, spread, strong, withHeight, wrap } from './line.js';

/** What a panel's border and margins take from its size. */
export const FRAME = { width: 4, height: 2 };
const MOST_COMMAND_ROWS = 3;

/** Text to be wrapped, lines, or a function that draws them for the size inside the border. */
type Content = string | readonly Line[] | ((inner: Size) => readonly Line[]);

/** A bordered box of exactly this size. The badge stands at the right of the title, and the footnote in the lower border. */
export function panel({ width, height }: Size, title: string, content: Content, badge?: Line, footnote?: Line): Line[] {
  const inner = { width: width - FRAME.width, height: height - FRAME.height };
  const spaced = (line?: Line): Line => (line?.length ? [' ', ...line, ' '] : []);
  const border = (left?: Line, right?: Line): Line => spread(spaced(left), spaced(right), inner.width, { text: '─' });
  const drawn = typeof content === 'function' ? content(inner) : content;
  const lines = typeof drawn === 'string' ? atMost(wrap(drawn, inner.width), inner.height) : drawn;
  const body = withHeight(lines, inner.height).map((line) => ['│ ', ...fit(line, inner.width), ' │']);
  return withHeight(
    [['╭─', ...border([strong(title)], badge), '─╮'], ...body, ['╰─', ...border(footnote), '─╯']],
    height,
  );
}

/** A panel that is just high enough for its lines. */
export function fittedPanel(width: number, title: string, lines: readonly Line[], badge?: Line): Line[] {
  return panel({ width, height: lines.length + FRAME.height }, title, lines, badge);
}

export function sideBySide(left: readonly Line[], right: readonly Line[]): Line[] {
  return left.map((line, row) => [...line, ...(right[row] ?? [])]);
}

/** A command line, outside any border so that it can be copied. */
export function commandLines(command: string, width: number): Line[] {
  return atMost(wrap(`$ ${command}`, width - 2, 'accent'), MOST_COMMAND_ROWS).map((line) => [' ', ...line]);
}
