import { type AppStart, Exit } from '../commands/command.js';
import { interrupt, interruptible } from './interrupt.js';

/** Opens the interactive app. Ink is loaded only here, since it takes longer than most commands do. */
export async function runApp(start?: AppStart): Promise<void> {
  const { openApp } = await import('../ui/open-app.js');
  // The input of a terminal ends only when the terminal is closed.
  for (const event of ['end', 'error']) process.stdin.on(event, () => interrupt(Exit.hungUp));
  await interruptible(async ({ signal }) => ((await openApp(signal, start)) === 'quit' ? Exit.done : Exit.interrupted));
}
