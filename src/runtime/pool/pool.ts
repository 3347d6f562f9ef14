import { availableParallelism } from 'node:os';
import { HANG_SECONDS, isPolicyName } from '../../common/guard.js';
import { InputError, LimitReached, PolicyFault } from '../../kernel/errors.js';
import type { Finished, Runner, TaskCall, TaskControls } from '../runner.js';
import { errorOf } from './failure.js';
import { HostProcess } from './host-process.js';
import { defaultMemory, MEGABYTE } from './memory.js';
import type { Crash, HostSettings } from './messages.js';

const REPRODUCTION = { seconds: 5, bytes: 512 * MEGABYTE };

export interface PoolOptions {
  readonly workers?: number;
  readonly memory?: number;
  readonly runsUsersCode: boolean;
  readonly hasShortTasks?: boolean;
  readonly onOutput?: (line: string) => void;
}

/** Worker threads on this machine, in a process of their own that starts when it is first needed. */
export class Pool implements Runner {
  readonly capacity: number;
  readonly #settings: HostSettings;
  readonly #onOutput: (line: string) => void;
  #host?: HostProcess;

  constructor(options: PoolOptions) {
    const {
      workers = availableParallelism(),
      memory = defaultMemory(),
      runsUsersCode,
      hasShortTasks,
      onOutput,
    } = options;
    this.capacity = workers;
    this.#settings = { workers, bytes: memory, runsUsersCode, hasShortTasks };
    this.#onOutput = onOutput ?? ((line) => process.stderr.write(`${line}\n`));
  }

  /** Starts the workers while the job is still reading its input. */
  warmed(): this {
    this.#liveHost();
    return this;
  }

  async run(call: TaskCall, controls: TaskControls): Promise<Finished> {
    controls.stop.throwIfAborted();
    const outcome = await this.#liveHost().run(call, controls);
    if ('finished' in outcome) return outcome.finished;
    throw 'failure' in outcome ? errorOf(outcome.failure) : await this.#explain(outcome.crash, call, controls);
  }

  /** A host that reproduces a crash ends when its task is stopped, which callers do first. */
  async close(): Promise<void> {
    await this.#host?.close();
  }

  #liveHost(): HostProcess {
    if (!this.#host?.alive) this.#host = new HostProcess(this.#settings, this.#onOutput);
    return this.#host;
  }

  async #explain(crash: Crash, call: TaskCall, controls: TaskControls): Promise<Error> {
    const { kind, policy } = crash;
    const outOfMemory = new LimitReached('memory', 'the memory limit was reached (raise it with --memory)');
    if (call.task === 'runtime/load-plugin') return new InputError(`cannot load ${call.input}: it ${reasonFor(crash)}`);
    if (policy === undefined || !isPolicyName(policy)) {
      return kind === 'out-of-memory' ? outOfMemory : new InputError(`${policy ?? 'a plug-in'} ${reasonFor(crash)}`);
    }

    const again = await this.#reproduce(policy, call, controls);
    // Running out of memory is blamed on the policy only if it does so again. A hang in the second run is not enough.
    const ranOutAgain = again?.kind === 'runaway-call' || again?.kind === 'out-of-memory';
    if (again?.policy === policy && again.sequence !== undefined && (kind !== 'out-of-memory' || ranOutAgain)) {
      return new PolicyFault(policy, reasonFor(crash), again.sequence, again.names);
    }
    // The policy happened to be running when memory ran out, and it does not fail when run alone.
    return kind === 'out-of-memory' ? outOfMemory : new PolicyFault(policy, reasonFor(crash));
  }

  /** Runs the task again, alone and briefly, to learn on which sequence the policy misbehaves. */
  async #reproduce(suspect: string, call: TaskCall, controls: TaskControls): Promise<Crash | undefined> {
    if (controls.interrupt.aborted || controls.stop.aborted) return undefined;
    controls.report({ stage: `looking for a short sequence on which ${suspect} fails` });
    const settings = { workers: 1, bytes: REPRODUCTION.bytes, runsUsersCode: true, suspect };
    const host = new HostProcess(settings, () => undefined);
    try {
      const outcome = await host.run({ ...call, seconds: REPRODUCTION.seconds }, { ...controls, report() {} });
      return 'crash' in outcome ? outcome.crash : undefined;
    } finally {
      await host.close();
    }
  }
}

function reasonFor({ kind, message }: Crash): string {
  if (kind === 'hang') return `hung: it did not return within ${HANG_SECONDS} seconds`;
  return kind === 'uncaught' ? `threw from a timer or a promise: ${message}` : 'exhausted memory';
}
