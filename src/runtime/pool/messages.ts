// What passes between the three sides of a pool: its owner, the host process, and the host's worker threads.
import type { MessagePort } from 'node:worker_threads';
import type { Progress } from '../../common/progress.js';
import type { Finished, TaskCall } from '../runner.js';
import type { Failure } from './failure.js';

export interface HostSettings {
  readonly workers: number;
  readonly bytes: number;
  /** Built-in policies are never suspected of hanging. */
  readonly runsUsersCode: boolean;
  /** Makes it a host that looks for a short sequence on which this policy misbehaves. */
  readonly suspect?: string;
}

/** Where a task was when something went wrong. */
export interface Whereabouts {
  /** The policy whose code was running. */
  readonly policy?: string;
  /** Known only in a host with a suspect. */
  readonly sequence?: readonly number[];
}

/** A task ended in a way that its own code could not catch. */
export interface Trouble extends Whereabouts {
  /** `runaway` is one call of a policy that took all memory; `full` may be nobody's fault. */
  readonly kind: 'hang' | 'runaway' | 'full' | 'stray';
  /** What a stray callback threw. */
  readonly message?: string;
}

export type Ending = { readonly finished: Finished } | { readonly failure: Failure } | { readonly trouble: Trouble };

export type ToHost =
  | { readonly id: number; readonly order: TaskCall; readonly interrupted: boolean }
  | { readonly id: number; readonly command: 'interrupt' | 'stop' };

export type FromHost =
  | { readonly id: number; readonly progress: Omit<Progress, 'label'> }
  /** Sent ahead while one call lasts long, because the call may take the whole host down. */
  | { readonly id: number; readonly stuck: Whereabouts | undefined }
  | { readonly id: number; readonly ending: Ending };

/** What a worker thread is given. */
export interface Assignment {
  readonly order: TaskCall;
  readonly settings: HostSettings;
  readonly vitals: SharedArrayBuffer;
  readonly progress: MessagePort;
}
