import { type ChildProcess, fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { printable } from '../../common/printable.js';
import { builtFile } from '../installation.js';
import type { TaskCall } from '../runner.js';
import { endProcessGroup, STOP_SIGNALS } from './end-process-group.js';
import type { FromHost, HostSettings, PolicyPosition, TaskOutcome, ToHost } from './messages.js';
import { type Cancellation, RemoteCalls } from './remote-calls.js';

/** How V8's report of a crash begins. A native stack trace follows. */
const CRASH_REPORT = /^(<--- Last few GCs|FATAL ERROR|#$|# Fatal)/;
const MILLISECONDS_FOR_LAST_OUTPUT = 200;
/** On short tasks, V8's optimising compiler takes as much processor time as the work. This halves its part. */
const LITTLE_INLINING = '--max-inlined-bytecode-size-cumulative=200';

/** Starts a host process, and sends tasks to it. */
export class HostProcess extends RemoteCalls<TaskOutcome> {
  readonly #child: ChildProcess;
  /** By call: where a policy is stuck, which names the culprit if the whole host dies. */
  readonly #stuck = new Map<string, PolicyPosition | undefined>();
  readonly #closed: Promise<void>;
  #hasCrashReport = false;
  alive = true;

  constructor(settings: HostSettings, onOutput: (line: string) => void) {
    super();
    this.#child = fork(builtFile('runtime/pool/host.js'), [JSON.stringify(settings)], {
      // In a group of its own, Ctrl-C does not reach it, and it can be ended with all that it started.
      detached: process.platform !== 'win32',
      execArgv: ['--expose-gc', ...(settings.hasShortTasks ? [LITTLE_INLINING] : [])],
      serialization: 'advanced',
      stdio: ['inherit', 'pipe', 'pipe', 'ipc'],
    });
    const print = (line: string): void => onOutput(printable(line.replaceAll('\t', '  ')));
    createInterface(this.#child.stdout as Readable).on('line', print);
    createInterface(this.#child.stderr as Readable).on('line', (line) => {
      this.#hasCrashReport ||= CRASH_REPORT.test(line);
      if (line !== '' && !this.#hasCrashReport) print(line);
    });
    this.#child.on('message', (message: FromHost) => this.#receive(message));
    this.#closed = new Promise((closed) => {
      this.#child.on('error', (error) => {
        this.#endAll({ failure: { kind: 'other', message: `cannot start the workers: ${error.message}` } });
        closed();
      });
      this.#child.on('exit', (code, signal) => {
        this.#kill();
        this.#endAll(this.#outcomeAfter(code, signal));
        setTimeout(closed, MILLISECONDS_FOR_LAST_OUTPUT).unref();
      });
      this.#child.on('close', () => closed());
    });
  }

  async close(): Promise<void> {
    if (this.alive) this.#kill();
    await this.#closed;
    this.#child.stdout?.destroy();
    this.#child.stderr?.destroy();
  }

  // Errors in sending are ignored: if the host has died, its exit ends the task.
  protected async send(id: string, call: TaskCall, interrupted: boolean): Promise<void> {
    this.#child.send({ id, call, interrupted } satisfies ToHost, () => undefined);
  }

  protected cancel(id: string, command: Cancellation): void {
    this.#child.send({ id, command } satisfies ToHost, () => undefined);
  }

  #receive(message: FromHost): void {
    const pending = this.pending.get(message.id);
    if (pending === undefined) return;
    try {
      if ('progress' in message) pending.report(message.progress);
      else if ('outcome' in message) pending.resolve(message.outcome);
      else this.#stuck.set(message.id, message.stuck);
    } catch (thrownByListener) {
      pending.reject(thrownByListener);
    }
  }

  #outcomeAfter(code: number | null, signal: NodeJS.Signals | null): TaskOutcome {
    const stuck = [...this.pending.keys()].map((id) => this.#stuck.get(id)).find(Boolean);
    // V8 aborts or traps when it runs out of memory. A system that is short of memory sends SIGKILL.
    if (signal === 'SIGABRT' || signal === 'SIGTRAP' || signal === 'SIGILL') {
      return { crash: { kind: stuck ? 'runaway-call' : 'out-of-memory', ...stuck } };
    }
    // Such a signal ends only a host that is still starting.
    if (signal !== null && STOP_SIGNALS.includes(signal)) {
      return { failure: { kind: 'limit', limit: 'interrupt', message: 'interrupted' } };
    }
    if (signal === 'SIGKILL') {
      const message = 'the workers were killed, most likely by a system short of memory (lower --memory)';
      return { failure: { kind: 'limit', limit: 'memory', message } };
    }
    return { failure: { kind: 'other', message: `the workers ended unexpectedly (${signal ?? `exit code ${code}`})` } };
  }

  #endAll(outcome: TaskOutcome): void {
    this.alive = false;
    for (const { resolve } of this.pending.values()) resolve(outcome);
  }

  #kill(): void {
    if (this.#child.pid !== undefined) endProcessGroup(this.#child.pid);
  }
}
