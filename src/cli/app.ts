import { type AppStart, Exit } from '../commands/command.js';

/** Opens the interactive app. Ink is loaded only here, since it takes longer than most commands do. */
export async function runApp(start?: AppStart): Promise<void> {
  const { openApp } = await import('../ui/open-app.js');
  const ending = await openApp(start);
  process.exitCode = ending === 'interrupt' ? Exit.interrupted : Exit.done;
}
