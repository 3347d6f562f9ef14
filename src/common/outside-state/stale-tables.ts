import type { Params } from '../../kernel/model.js';

let hasWritten = false;
let latestParams: string | undefined;

/** Some user's code in this thread has written outside its state. */
export function noteWrite(): void {
  hasWritten = true;
}

/** Whether such a write was made at other parameters than these, where it may be wrong. It says so once. */
export function hasStaleTables(params: Params | readonly Params[]): boolean {
  const text = JSON.stringify(params);
  const isStale = hasWritten && text !== latestParams;
  latestParams = text;
  if (isStale) hasWritten = false;
  return isStale;
}
