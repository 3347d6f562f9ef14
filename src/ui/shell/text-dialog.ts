import { dim, type Line } from '../draw/line.js';
import { FRAME, panel } from '../draw/panel.js';
import { bind, Cursor, type Shell } from './shell.js';

/** Shows text that scrolls, in front of the screen. */
export function showText(shell: Shell, title: string, linesFor: (width: number) => Line[]): void {
  const top = new Cursor();
  let overflow = 0;
  shell.open({
    bindings: () => [
      top.binding('scroll', overflow + 1),
      bind(['esc', 'enter', '?', 'q'], 'close', 'close', () => shell.open()),
    ],
    view(size) {
      const lines = linesFor(size.width - FRAME.width);
      overflow = Math.max(0, lines.length - (size.height - FRAME.height));
      const first = Math.min(top.index, overflow);
      return panel(size, title, lines.slice(first), first < overflow ? [dim('more ↓')] : []);
    },
  });
}
