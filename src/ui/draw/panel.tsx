import { Box, Text, type TextProps } from 'ink';
import { createElement, type ReactNode } from 'react';
import { atMost, fit, type Line, merged, type Size, spread, strong, type Tone, wrap } from './line.js';

const STYLES: Record<Tone, TextProps> = {
  dim: { dimColor: true },
  strong: { bold: true },
  accent: { color: 'cyan' },
  good: { color: 'green' },
  bad: { color: 'red' },
  warn: { color: 'yellow' },
  selected: { inverse: true },
};

/** What a panel's border and margins take from its size. */
export const FRAME = { width: 4, height: 2 };
const MOST_COMMAND_ROWS = 3;

interface RowsProps extends Size {
  readonly lines: readonly Line[];
}

/** Exactly `height` rows of `width` cells, so that nothing can push the screen out of shape. */
export function Rows({ lines, width, height }: RowsProps): ReactNode {
  if (height <= 0) return null;
  const pieces = Array.from({ length: height }, (_, row) => [
    row > 0 && '\n',
    ...merged(fit(lines[row] ?? [], width)).map(({ text, tone }) =>
      tone ? createElement(Text, STYLES[tone], text) : text,
    ),
  ]);
  return (
    <Box width={width} height={height} flexShrink={0}>
      {createElement(Text, null, ...pieces.flat())}
    </Box>
  );
}

interface PanelProps extends RowsProps {
  readonly title: string;
  /** At the right of the title. */
  readonly badge?: Line;
}

export function Panel({ title, badge, lines, width, height }: PanelProps): ReactNode {
  const inner = width - FRAME.width;
  const heading = spread([' ', strong(title), ' '], badge?.length ? [' ', ...badge, ' '] : [], inner, { text: '─' });
  const body = Array.from({ length: Math.max(0, height - FRAME.height) }, (_, row) => [
    '│ ',
    ...fit(lines[row] ?? [], inner),
    ' │',
  ]);
  const framed = [['╭─', ...heading, '─╮'], ...body, [`╰${'─'.repeat(Math.max(0, width - 2))}╯`]];
  return <Rows lines={framed} width={width} height={height} />;
}

export function inside({ width, height }: Size): Size {
  return { width: width - FRAME.width, height: height - FRAME.height };
}

/** A command line, outside any border so that it can be copied. */
export function commandLines(command: string, width: number): Line[] {
  return atMost(wrap(`$ ${command}`, width - 2, 'accent'), MOST_COMMAND_ROWS).map((line) => [' ', ...line]);
}
