import type { AppState } from '../ui/app-state.js';
import { Exit } from './exit.js';

/** Opens the interactive app. Ink is loaded only here, since it takes longer than most commands do. */
export async function runApp(prepare?: (state: AppState) => Promise<void>): Promise<void> {
  const { openApp } = await import('../ui/open-app.js');
  process.exitCode = (await openApp(prepare)) === 'interrupt' ? Exit.interrupted : Exit.done;
}
