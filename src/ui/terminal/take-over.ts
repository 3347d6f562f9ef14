import { constants } from 'node:os';
import { render } from 'ink';
import type { ReactNode } from 'react';
import type { Size } from '../draw/line.js';
import { Canvas } from './canvas.js';

const ENDING_SIGNALS = ['SIGTERM', 'SIGHUP'] as const;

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
  const onSignal = (signal: (typeof ENDING_SIGNALS)[number]): void => process.exit(128 + constants.signals[signal]);
  const restore = (): void => {
    stdout.off('resize', onResize);
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
    process.off('exit', restore).off('uncaughtExceptionMonitor', restore);
    canvas.close();
    ink.unmount();
  };
  stdout.on('resize', onResize);
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  // The monitor runs before the error is printed, which would otherwise vanish with the screen.
  process.on('exit', restore).on('uncaughtExceptionMonitor', restore);
  return restore;
}
