import { Box, Text, type TextProps } from 'ink';
import { createElement, type ReactNode } from 'react';
import { fit, type Line, merged, type Size, type Tone, withHeight } from '../draw/line.js';

const STYLES: Record<Tone, TextProps> = {
  dim: { dimColor: true },
  strong: { bold: true },
  accent: { color: 'cyan' },
  good: { color: 'green' },
  bad: { color: 'red' },
  warn: { color: 'yellow' },
  selected: { inverse: true },
};

/** Exactly `height` rows of `width` cells, so that nothing can push the screen out of shape. */
export function Rows({ lines, width, height }: { readonly lines: readonly Line[] } & Size): ReactNode {
  const pieces = withHeight(lines, height).map((line, row) => [
    row > 0 && '\n',
    ...merged(fit(line, width)).map(({ text, tone }) => (tone ? createElement(Text, STYLES[tone], text) : text)),
  ]);
  return (
    <Box width={width} height={height}>
      {createElement(Text, null, ...pieces.flat())}
    </Box>
  );
}
