import type { Report } from '../../common/progress.js';
import { type TaskCall, type TaskControls, whenAborted } from '../runner.js';

export type Cancellation = 'interrupt' | 'stop';

interface PendingCall<Outcome> {
  readonly call: TaskCall;
  readonly report: Report;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: unknown) => void;
}

/** Sends tasks to another process or machine. A subclass carries the messages, and settles the pending calls. */
export abstract class RemoteCalls<Outcome> {
  protected readonly pending = new Map<string, PendingCall<Outcome>>();
  #calls = 0;

  protected abstract send(id: string, call: TaskCall, isInterrupted: boolean): Promise<void>;
  protected abstract cancel(id: string, how: Cancellation): void;

  async run(call: TaskCall, { report, interrupt, stop }: TaskControls): Promise<Outcome> {
    stop.throwIfAborted();
    const id = `job-${this.#calls++}`;
    const listeners: (() => void)[] = [];
    try {
      return await new Promise<Outcome>((resolve, reject) => {
        this.pending.set(id, { call, report, resolve, reject });
        listeners.push(
          whenAborted(interrupt, () => this.cancel(id, 'interrupt')),
          whenAborted(stop, () => {
            this.cancel(id, 'stop');
            reject(stop.reason);
          }),
        );
        this.send(id, call, interrupt.aborted).catch(reject);
      });
    } finally {
      this.pending.delete(id);
      for (const unlisten of listeners) unlisten();
    }
  }
}
