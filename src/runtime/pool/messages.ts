// What passes between the three sides of a pool: its owner, the host process, and the host's worker threads.

import type { MessagePort } from 'node:worker_threads';
import type { Progress } from '../../common/progress.js';
import type { Finished, TaskCall } from '../runner.js';
import type { Failure } from './failure.js';
import type { Cancellation } from './remote-calls.js';

export interface HostSettings {
  readonly workers: number;
  readonly bytes: number;
  /** Built-in policies are never suspected of hanging. */
  readonly runsUsersCode: boolean;
  readonly hasShortTasks?: boolean;
  /** Set when a task is run again, to find a short sequence on which this policy hangs or crashes. */
  readonly suspect?: string;
}

/** Where a task was when something went wrong. */
export interface PolicyPosition {
  /** The policy whose code was running. */
  readonly policy?: string;
  /** The requests that it had been given. Recorded only if the settings name a `suspect`. */
  readonly sequence?: readonly number[];
  /** The problem's words for its requests, recorded likewise. */
  readonly names?: readonly string[];
}

/** A task ended in a way that its own code could not catch. */
export interface Crash extends PolicyPosition {
  /** `runaway-call` is one call of a policy that took all memory. `out-of-memory` may be nobody's fault. */
  readonly kind: 'hang' | 'runaway-call' | 'out-of-memory' | 'uncaught';
  /** For `uncaught`: what a timer or a promise threw. */
  readonly message?: string;
}

export type TaskOutcome = { readonly finished: Finished } | { readonly failure: Failure } | { readonly crash: Crash };

export type ToHost =
  | { readonly id: string; readonly call: TaskCall; readonly interrupted: boolean }
  | { readonly id: string; readonly command: Cancellation };

export type FromHost =
  | { readonly id: string; readonly progress: Omit<Progress, 'label'> }
  /** Sent while one call of a policy lasts long, in case that call goes on to crash the whole host. */
  | { readonly id: string; readonly stuck: PolicyPosition | undefined }
  | { readonly id: string; readonly outcome: TaskOutcome };

/** What a worker thread is given. */
export interface WorkerInput {
  readonly call: TaskCall;
  readonly settings: HostSettings;
  readonly shared: SharedArrayBuffer;
  readonly progress: MessagePort;
}
