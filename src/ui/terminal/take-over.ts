import { render } from 'ink';
import type { ReactNode } from 'react';
import type { Size } from '../draw/line.js';
import { Canvas } from './canvas.js';

/** Fills the terminal with `view`. Returns the function that restores it, which also runs when the process ends. */
export function takeOver(view: (size: Size) => ReactNode): () => void {
  const { stdout } = process;
  const canvas = new Canvas(stdout);
  const tree = (): ReactNode => view({ width: canvas.columns, height: canvas.rows });
  // In debug mode ink writes each frame whole, and leaves the cursor to the canvas.
  const options = { debug: true, exitOnCtrlC: false, patchConsole: false };
  const ink = render(tree(), { ...options, stdout: canvas as unknown as NodeJS.WriteStream });

  const onResize = (): void => {
    canvas.invalidate();
    ink.rerender(tree());
  };
  const restore = (): void => {
    stdout.off('resize', onResize);
    process.off('exit', restore).off('uncaughtExceptionMonitor', restore);
    canvas.close();
    ink.unmount();
  };
  stdout.on('resize', onResize);
  // The monitor runs before the error is printed, which would otherwise vanish with the screen.
  process.on('exit', restore).on('uncaughtExceptionMonitor', restore);
  return restore;
}
