import { type AppStart, Exit } from '../commands/command.js';
import type { AppState } from '../ui/app-state.js';

/** Opens the interactive app. Ink is loaded only here, since it takes longer than most commands do. */
export async function runApp(start?: AppStart): Promise<void> {
  const { openApp } = await import('../ui/open-app.js');
  const ending = await openApp(start && ((app) => turnTo(app, start)));
  process.exitCode = ending === 'interrupt' ? Exit.interrupted : Exit.done;
}

async function turnTo(app: AppState, start: AppStart): Promise<void> {
  const { play, replay } = app.screens;
  if (start.screen === 'replay') await replay.load(start.source);
  else {
    await play.attack(start.policy, start.params, !start.swap, start.problem);
    if (start.swap) play.swap();
  }
  app.turnTo(app.screens[start.screen]);
}
