import { InputError } from '../kernel/errors.js';
import { App } from './app.js';
import { AppState, type Ending } from './app-state.js';
import { takeOver } from './terminal/take-over.js';

/** Runs the app until the user leaves. If `prepare` throws, the terminal is never touched. */
export async function openApp(prepare?: (state: AppState) => Promise<void>): Promise<Ending> {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    throw new InputError('the app needs a terminal. Without one, `worstcase run --steps` prints the same steps');
  }
  let end: (ending: Ending) => void;
  const ended = new Promise<Ending>((resolve) => {
    end = resolve;
  });
  const state = new AppState((ending) => end(ending));
  const onInterrupt = (): void => end('interrupt');
  let giveBack: (() => void) | undefined;
  process.on('exit', state.removeScratch);
  try {
    if (prepare === undefined) state.turnTo(state.screens.claims);
    else await prepare(state);
    process.on('SIGINT', onInterrupt);
    giveBack = takeOver((size) => <App state={state} {...size} />);
    return await ended;
  } finally {
    giveBack?.();
    process.off('SIGINT', onInterrupt);
    await state.close();
  }
}
