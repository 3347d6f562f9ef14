import { useInput } from 'ink';
import type { ReactNode } from 'react';
import { messageOf } from '../kernel/errors.js';
import type { AppState } from './app-state.js';
import { atMost, type Line, type Size, withHeight, wrap } from './draw/line.js';
import { footerLine, tabsLine } from './shell/bars.js';
import { keysOf } from './shell/keys.js';
import type { Pane } from './shell/shell.js';
import { Rows } from './terminal/rows.js';

const SMALLEST = { width: 60, height: 18 };
const LOWEST_WITH_GUIDE_AND_BARS = 22;
const MOST_MESSAGE_ROWS = 4;

export function App({ state, ...size }: { readonly state: AppState } & Size): ReactNode {
  state.redraw.useUpdates(size);
  useInput((input, key) => {
    for (const each of keysOf(input, key)) state.press(each);
  });

  const { width, height } = size;
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const text = `worstcase needs a terminal of at least ${SMALLEST.width}x${SMALLEST.height}. Ctrl-C quits.`;
    return <Rows {...size} lines={wrap(text, width)} />;
  }
  const { message, pane } = state;
  const [sign, tone] = message?.isError ? (['✗', 'bad'] as const) : (['·', 'warn'] as const);
  const messageRows = atMost(wrap(message ? `${sign} ${message.text}` : '', width - 2, tone), MOST_MESSAGE_ROWS);
  const guide = state.guideLines(width);
  // On a low terminal the guide, which names the next key, takes the place of the tabs and the footer.
  const hasBars = guide.length <= 1 || height >= LOWEST_WITH_GUIDE_AND_BARS;
  const above = [...(hasBars ? [tabsLine(state.tabs, state.screen, width)] : []), ...guide];
  const body = { width, height: height - above.length - messageRows.length - (hasBars ? 1 : 0) };
  const lines = [
    ...above,
    ...withHeight(bodyOf(pane, body), body.height),
    ...messageRows.map((line) => [' ', ...line]),
    ...(hasBars ? [footerLine(pane.bindings(), state.sharedBindings(), width)] : []),
  ];
  return <Rows {...size} lines={lines} />;
}

/** An error in drawing one screen leaves the other screens, and all jobs, running. */
function bodyOf(pane: Pane, size: Size): Line[] {
  try {
    return pane.view(size);
  } catch (thrown) {
    return wrap(`✗ this screen cannot be drawn: ${messageOf(thrown)}`, size.width, 'bad');
  }
}
