import { isInUsersFile } from '../error-place.js';
import { listenToSources, type OutsideSource } from './time-and-chance.js';

/** The frames of a stack that lead from a stand-in to its listener, and the error's own first line. */
const LINES_BEFORE_CALLER = 4;

const usedBy = new Map<string, OutsideSource>();

/** Loads a user's file, and notes whether it draws a value that the next load would draw differently. */
export async function notingSources<Result>(file: string, load: () => Promise<Result>): Promise<Result> {
  usedBy.delete(file);
  const stop = listenToSources((source) => {
    // The compiler and packages read the clock too, and the getter of an imported name has no file.
    const callers = String(new Error().stack).split('\n').slice(LINES_BEFORE_CALLER);
    if (isInUsersFile(callers.find((frame) => !frame.includes('<anonymous>:')) ?? '')) usedBy.set(file, source);
  });
  try {
    return await load();
  } finally {
    stop();
  }
}

export function sourceUsedToLoad(file: string): OutsideSource | undefined {
  return usedBy.get(file);
}
