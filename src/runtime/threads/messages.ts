import type { MessagePort } from 'node:worker_threads';
import type { Failure } from '../pool/failure.js';

/** The cells that a task shares with one of its threads. */
export const Cell = { replies: 0, stop: 1, count: 2 } as const;

export interface ThreadSetup {
  /** `PATH#EXPORT` under src, of a function from `input` and a budget to the object that takes the calls. */
  readonly service: string;
  readonly input: unknown;
  readonly bytes?: number;
  readonly port: MessagePort;
  readonly cells: Int32Array;
}

export interface ThreadCall {
  readonly method: string;
  readonly given: readonly unknown[];
}

export type ThreadReply = { readonly result: unknown } | { readonly failure: Failure };
