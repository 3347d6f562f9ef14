import type { AppStart } from '../commands/command.js';
import { InputError } from '../kernel/errors.js';
import { whenAborted } from '../runtime/runner.js';
import { App } from './app.js';
import { type AppExit, AppState } from './app-state.js';
import { takeOver } from './terminal/take-over.js';

/** Runs the app until the user leaves or `interrupt` aborts. If `start` cannot be opened, the terminal is never touched. */
export async function openApp(interrupt: AbortSignal, start?: AppStart): Promise<AppExit> {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    throw new InputError('the app needs a terminal. Without one, `worstcase run --steps` prints the same steps');
  }
  let end: (exit: AppExit) => void;
  const ended = new Promise<AppExit>((resolve) => {
    end = resolve;
  });
  const state = new AppState((exit) => end(exit));
  const unlisten = whenAborted(interrupt, () => end('interrupt'));
  let restore: (() => void) | undefined;
  process.on('exit', state.removeScratch);
  try {
    await Promise.race([load(state, start), ended]);
    if (interrupt.aborted) return 'interrupt';
    if (start !== undefined) state.turnTo(state.screens[start.screen]);
    restore = takeOver((size) => <App state={state} {...size} />);
    // The lists of the forms are then ready by the time that one is opened.
    void state.catalogue.load();
    return await ended;
  } finally {
    restore?.();
    unlisten();
    await state.close();
  }
}

async function load({ screens }: AppState, start?: AppStart): Promise<void> {
  if (start?.screen === 'replay') await screens.replay.load(start.source);
  if (start?.screen === 'play') await screens.play.start(start.source, start.side, start.rounds);
}
