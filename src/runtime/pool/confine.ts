import { AsyncLocalStorage } from 'node:async_hooks';
import { writeSync } from 'node:fs';
import { setTimeout as sleep, setImmediate as turnOfEventLoop } from 'node:timers/promises';
import { placeOf } from '../../common/error-place.js';
import { IllegalMove, messageOf } from '../../kernel/errors.js';
import type { Crash } from './messages.js';

const STANDARD_OUTPUT = 1;
const MOST_MILLISECONDS_FOR_TIMERS = 500;

/** Something thrown where no task could catch it: from a timer or a promise. */
type UncaughtError = Pick<Crash, 'message' | 'sequence'>;

/** The requests that a policy had been given when it set the callback that is now running. */
export const sequenceAtCallback = new AsyncLocalStorage<readonly number[] | undefined>();

let uncaught: UncaughtError | undefined;
let hasEndlessTimer = false;

/** Keeps users' code in this worker thread from ending it, and from printing where results go. */
export function confineThisThread(): void {
  process.exit = (code) => {
    throw new IllegalMove(`called process.exit(${code ?? ''})`);
  };
  const note = (thrown: unknown): void => {
    uncaught ??= { message: messageOf(thrown) + placeOf(thrown), sequence: sequenceAtCallback.getStore() };
  };
  process.on('uncaughtException', note).on('unhandledRejection', note);
  // A worker's own streams hold text back until it is idle, which a policy that hangs never is.
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      writeFully(Buffer.from(chunk));
      rest.find((argument) => typeof argument === 'function')?.();
      return true;
    };
  }
}

/** Gives pending timers a moment to fire, and returns the first error that escaped since the last call. */
export async function takeUncaughtError(): Promise<UncaughtError | undefined> {
  const deadline = performance.now() + MOST_MILLISECONDS_FOR_TIMERS;
  await turnOfEventLoop();
  while (uncaught === undefined && !hasEndlessTimer && process.getActiveResourcesInfo().includes('Timeout')) {
    await sleep(5);
    await turnOfEventLoop();
    hasEndlessTimer = performance.now() > deadline;
  }
  const taken = uncaught;
  uncaught = undefined;
  return taken;
}

function writeFully(bytes: Buffer): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(STANDARD_OUTPUT, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
