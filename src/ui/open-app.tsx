import { InputError } from '../kernel/errors.js';
import { App } from './app.js';
import { type AppExit, AppState } from './app-state.js';
import { takeOver } from './terminal/take-over.js';

/** Runs the app until the user leaves. If `prepare` throws, the terminal is never touched. */
export async function openApp(prepare?: (state: AppState) => Promise<void>): Promise<AppExit> {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    throw new InputError('the app needs a terminal. Without one, `worstcase run --steps` prints the same steps');
  }
  let end: (exit: AppExit) => void;
  const ended = new Promise<AppExit>((resolve) => {
    end = resolve;
  });
  const state = new AppState((exit) => end(exit));
  const onInterrupt = (): void => end('interrupt');
  let restore: (() => void) | undefined;
  process.on('exit', state.removeScratch);
  try {
    if (prepare === undefined) state.turnTo(state.screens.claims);
    else await prepare(state);
    process.on('SIGINT', onInterrupt);
    restore = takeOver((size) => <App state={state} {...size} />);
    return await ended;
  } finally {
    restore?.();
    process.off('SIGINT', onInterrupt);
    await state.close();
  }
}
