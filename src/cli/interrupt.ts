// Every way in which the program is told to end early. Each lets the work under way hand in and save what it has.
// A second Ctrl-C ends the wait for the workers, and still saves what was finished. A third exits at once.

import { Exit, type Interrupt } from '../commands/command.js';

const SIGNALS = { SIGINT: Exit.interrupted, SIGTERM: Exit.terminated, SIGHUP: Exit.hungUp };
/** `timeout` and `npx` pass a signal on to a process that has had it already. Nobody presses a key again so soon. */
const MILLISECONDS_OF_ECHO = 250;
/** For a signal that nobody is there to repeat, in case the work waits for a pipe that has no other end. */
const MILLISECONDS_TO_OBEY = 30_000;

type StopSignal = keyof typeof SIGNALS;

const [soon, now] = [new AbortController(), new AbortController()];
let isWorking = false;
let lastSignalAt = -Infinity;

/** Runs the program's one piece of long work, and sets the exit code: its own, or that of the first interruption. */
export async function interruptible(work: (interrupt: Interrupt) => Promise<number>): Promise<void> {
  for (const signal of Object.keys(SIGNALS)) process.on(signal, onSignal);
  isWorking = true;
  try {
    const exit = await work({ signal: soon.signal, hurry: now.signal });
    process.exitCode = soon.signal.reason ?? exit;
  } finally {
    isWorking = false;
  }
}

/** Stops the work as Ctrl-C does. If there is none, the program ends at once. */
export function interrupt(exit: number): void {
  soon.abort(exit);
  if (!isWorking) process.exit(soon.signal.reason);
}

/** Only Ctrl-C grows more urgent when it is repeated. Schedulers repeat their signals, and have SIGKILL for that. */
function onSignal(signal: StopSignal): void {
  if (performance.now() - lastSignalAt < MILLISECONDS_OF_ECHO) return;
  lastSignalAt = performance.now();
  if (signal !== 'SIGINT') setTimeout(dieOf, MILLISECONDS_TO_OBEY, signal).unref();
  if (!isWorking || !soon.signal.aborted || signal !== 'SIGINT') interrupt(SIGNALS[signal]);
  else if (now.signal.aborted) dieOf(signal);
  else now.abort();
}

/** Cleans up as at any exit, but does not then wait for reads and writes that are stuck. */
function dieOf(signal: StopSignal): never {
  process.on('exit', () => process.removeAllListeners(signal).kill(process.pid, signal));
  process.exit(SIGNALS[signal]);
}
