import { Box, useInput } from 'ink';
import type { ReactNode } from 'react';
import { messageOf } from '../kernel/errors.js';
import type { AppState } from './app-state.js';
import { atMost, type Size, wrap } from './draw/line.js';
import { Rows } from './draw/panel.js';
import { footerLine, tabsLine } from './shell/chrome.js';
import { keysOf } from './shell/keys.js';
import type { Pane } from './shell/shell.js';
import { useRedraw } from './terminal/redraw.js';

const SMALLEST = { width: 60, height: 18 };
const MOST_MESSAGE_ROWS = 4;

export function App({ state, ...size }: { readonly state: AppState } & Size): ReactNode {
  useRedraw(state.redraw, size);
  useInput((input, key) => {
    for (const each of keysOf(input, key)) state.press(each);
  });

  const { width, height } = size;
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const text = `worstcase needs a terminal of at least ${SMALLEST.width}x${SMALLEST.height}. Ctrl-C quits.`;
    return <Rows {...size} lines={wrap(text, width)} />;
  }
  const { message, pane } = state;
  const said = message
    ? wrap(`${message.isError ? '✗' : '·'} ${message.text}`, width - 2, message.isError ? 'bad' : 'warn')
    : [];
  const notice = atMost(said, MOST_MESSAGE_ROWS).map((line) => [' ', ...line]);
  const body = { width, height: height - 2 - notice.length };
  return (
    <Box flexDirection="column">
      <Rows width={width} height={1} lines={[tabsLine(Object.values(state.screens), state.screen, width)]} />
      <Box {...body} flexDirection="column" overflowY="hidden">
        {bodyOf(pane, body)}
      </Box>
      <Rows
        width={width}
        height={notice.length + 1}
        lines={[...notice, footerLine(pane.bindings(), state.sharedBindings(), width)]}
      />
    </Box>
  );
}

/** A fault in one screen leaves the others, and the work behind them, running. */
function bodyOf(pane: Pane, size: Size): ReactNode {
  try {
    return pane.view(size);
  } catch (thrown) {
    return <Rows {...size} lines={wrap(`✗ this screen cannot be drawn: ${messageOf(thrown)}`, size.width, 'bad')} />;
  }
}
