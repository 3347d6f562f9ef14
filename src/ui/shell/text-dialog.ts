import { dim, type Line, type Size } from '../draw/line.js';
import { FRAME, panel } from '../draw/panel.js';
import { type Binding, bind, Cursor, type Pane, type Shell } from './shell.js';

/** Shows text that scrolls, in front of the screen. */
export function showText(shell: Shell, title: string, linesFor: (width: number) => Line[]): void {
  shell.open(textPane(shell, title, ({ width }) => linesFor(width)));
}

/** `linesFor` is given the size inside the border. */
export function textPane(shell: Shell, title: string, linesFor: (inner: Size) => Line[], own: Binding[] = []): Pane {
  const top = new Cursor();
  let overflow = 0;
  return {
    bindings: () => [
      top.binding('scroll', overflow + 1),
      ...own,
      bind(['esc', 'enter', '?', 'q'], 'close', 'close', () => shell.open()),
    ],
    view(size) {
      const inner = { width: size.width - FRAME.width, height: size.height - FRAME.height };
      const lines = linesFor(inner);
      overflow = Math.max(0, lines.length - inner.height);
      const first = Math.min(top.index, overflow);
      return panel(size, title, lines.slice(first), first < overflow ? [dim('more ↓')] : []);
    },
  };
}
