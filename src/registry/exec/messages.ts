import type { MessagePort } from 'node:worker_threads';

/** How long a program may be silent while it owes an answer. */
export const PATIENCE_SECONDS = 10;

export const REPLIED = 0;
export const STARTED = 1;

export interface Questions {
  /** The size of the fresh cache to start with, if any. */
  readonly reset: number | undefined;
  readonly keys: Uint32Array;
}

/** `fault` completes a sentence about the program. It came at the last of `arrived` keys. */
export type ProgramReply = { readonly hits: Uint8Array } | { readonly fault: string; readonly arrived: number };

export interface RelayData {
  readonly command: string;
  readonly port: MessagePort;
  /** The relay sets its cells `REPLIED` and `STARTED` to 1. */
  readonly signals: Int32Array;
}
