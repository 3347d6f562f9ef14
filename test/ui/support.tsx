import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { expect, onTestFinished, vi } from 'vitest';
import { App } from '../../src/ui/app.js';
import { AppState } from '../../src/ui/app-state.js';

export const KEYS = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  enter: '\r',
  tab: '\t',
  backspace: '\x7f',
  clear: '\x15',
};

/** The whole app with real jobs behind it. No screen has started any work. */
export function openTestApp(width = 80, height = 24) {
  const exits = [];
  const state = new AppState((exit) => exits.push(exit));
  const ink = render(<App state={state} width={width} height={height} />);
  onTestFinished(async () => {
    ink.unmount();
    await state.close();
  });
  const screen = () => stripVTControlCharacters(ink.lastFrame() ?? '');
  return {
    state,
    exits,
    screen,
    raw: () => ink.lastFrame(),
    resize: (width, height) => ink.rerender(<App state={state} width={width} height={height} />),
    async press(...keys) {
      for (const key of keys) {
        await new Promise(setImmediate);
        ink.stdin.write(key);
      }
    },
    /** Waits until the screen shows it, and checks that the screen fits. */
    async sees(text) {
      await vi.waitFor(() => expect(screen()).toMatch(text), { timeout: 90_000, interval: 50 });
      const rows = screen().split('\n');
      expect(rows.length).toBeLessThanOrEqual(height);
      expect(Math.max(...rows.map((row) => row.length))).toBeLessThanOrEqual(width);
    },
  };
}
