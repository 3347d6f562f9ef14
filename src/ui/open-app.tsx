import type { AppStart } from '../commands/command.js';
import { InputError } from '../kernel/errors.js';
import { App } from './app.js';
import { type AppExit, AppState } from './app-state.js';
import { takeOver } from './terminal/take-over.js';

/** Runs the app until the user leaves. If `start` cannot be opened, the terminal is never touched. */
export async function openApp(start?: AppStart): Promise<AppExit> {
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
    if (start?.screen === 'replay') await state.screens.replay.load(start.source);
    if (start?.screen === 'play') {
      await state.screens.play.attack(start.policy, start.params, !start.swap, start.problem);
      if (start.swap) state.screens.play.swap();
    }
    state.turnTo(state.screens[start?.screen ?? 'claims']);
    process.on('SIGINT', onInterrupt);
    restore = takeOver((size) => <App state={state} {...size} />);
    return await ended;
  } finally {
    restore?.();
    process.off('SIGINT', onInterrupt);
    await state.close();
  }
}
