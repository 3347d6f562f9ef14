/** The signals that ask a program to stop. A host outlasts them, to hand in the best that it has. */
export const STOP_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Ends a host and the programs that its tasks started. Windows has no process groups, so there only the host ends. */
export function endProcessGroup(leader: number): void {
  try {
    process.kill(process.platform === 'win32' ? leader : -leader, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
