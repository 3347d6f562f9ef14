import { type ChildProcess, fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { printable } from '../../common/printable.js';
import type { Report } from '../../common/progress.js';
import { builtFile } from '../installation.js';
import { type TaskCall, type TaskControls, whenAborted } from '../runner.js';
import { endProcessGroup } from './end-process-group.js';
import type { Ending, FromHost, HostSettings, ToHost, Whereabouts } from './messages.js';

/** How V8's report of a crash begins. A native stack trace follows. */
const CRASH_REPORT = /^(<--- Last few GCs|FATAL ERROR|#$|# Fatal)/;
const MILLISECONDS_FOR_LAST_OUTPUT = 200;

interface Pending {
  readonly report: Report;
  readonly end: (ending: Ending) => void;
  readonly fail: (error: unknown) => void;
  stuck?: Whereabouts;
}

/** The owner's handle on one host. */
export class HostProcess {
  readonly #child: ChildProcess;
  readonly #pending = new Map<number, Pending>();
  readonly #closed: Promise<void>;
  #orders = 0;
  #hasCrashReport = false;
  alive = true;

  constructor(settings: HostSettings, onOutput: (line: string) => void) {
    this.#child = fork(builtFile('runtime/pool/host.js'), [JSON.stringify(settings)], {
      // In a group of its own, Ctrl-C does not reach it, and it can be ended with all that it started.
      detached: process.platform !== 'win32',
      execArgv: ['--expose-gc'],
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
        this.#endAll(this.#endingAfter(code, signal));
        setTimeout(closed, MILLISECONDS_FOR_LAST_OUTPUT).unref();
      });
      this.#child.on('close', () => closed());
    });
  }

  async run(order: TaskCall, { report, interrupt, stop }: TaskControls): Promise<Ending> {
    stop.throwIfAborted();
    const id = this.#orders++;
    const listeners: (() => void)[] = [];
    try {
      return await new Promise<Ending>((end, fail) => {
        this.#pending.set(id, { report, end, fail });
        this.#send({ id, order, interrupted: interrupt.aborted });
        listeners.push(
          whenAborted(interrupt, () => this.#send({ id, command: 'interrupt' })),
          whenAborted(stop, () => {
            this.#send({ id, command: 'stop' });
            fail(stop.reason);
          }),
        );
      });
    } finally {
      this.#pending.delete(id);
      for (const unlisten of listeners) unlisten();
    }
  }

  async close(): Promise<void> {
    if (this.alive) this.#kill();
    await this.#closed;
    this.#child.stdout?.destroy();
    this.#child.stderr?.destroy();
  }

  #send(message: ToHost): void {
    // If the host has died, its exit ends the task.
    this.#child.send(message, () => undefined);
  }

  #receive(message: FromHost): void {
    const pending = this.#pending.get(message.id);
    if (pending === undefined) return;
    try {
      if ('progress' in message) pending.report(message.progress);
      else if ('ending' in message) pending.end(message.ending);
      else pending.stuck = message.stuck;
    } catch (thrownByListener) {
      pending.fail(thrownByListener);
    }
  }

  #endingAfter(code: number | null, signal: NodeJS.Signals | null): Ending {
    const stuck = [...this.#pending.values()].find((pending) => pending.stuck)?.stuck;
    // V8 aborts or traps when it runs out of memory, and the system kills.
    if (signal === 'SIGABRT' || signal === 'SIGTRAP' || signal === 'SIGILL') {
      return { trouble: { kind: stuck ? 'runaway' : 'full', ...stuck } };
    }
    if (signal === 'SIGKILL') {
      const message = 'the workers were killed, most likely by a system short of memory (lower --memory)';
      return { failure: { kind: 'limit', limit: 'memory', message } };
    }
    return { failure: { kind: 'other', message: `the workers ended unexpectedly (${signal ?? `exit code ${code}`})` } };
  }

  #endAll(ending: Ending): void {
    this.alive = false;
    for (const { end } of this.#pending.values()) end(ending);
  }

  #kill(): void {
    if (this.#child.pid !== undefined) endProcessGroup(this.#child.pid);
  }
}
