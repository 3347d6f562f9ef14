import { availableParallelism } from 'node:os';
import { InputError, LimitReached, PolicyFault } from '../../kernel/errors.js';
import type { Finished, Runner, TaskCall, TaskControls } from '../runner.js';
import { errorOf } from './failure.js';
import { HostProcess } from './host-process.js';
import { defaultMemory, MEGABYTE } from './memory.js';
import type { HostSettings, Trouble } from './messages.js';
import { HANG_SECONDS } from './watchdog.js';

const SECOND_LOOK = { seconds: 5, bytes: 512 * MEGABYTE };

export interface PoolOptions {
  readonly workers?: number;
  readonly memory?: number;
  readonly runsUsersCode: boolean;
  readonly onOutput?: (line: string) => void;
}

/** Worker threads on this machine, in a process of their own that starts when it is first needed. */
export class Pool implements Runner {
  readonly capacity: number;
  readonly #settings: HostSettings;
  readonly #onOutput: (line: string) => void;
  readonly #secondLooks = new Set<HostProcess>();
  #host?: HostProcess;

  constructor({ workers = availableParallelism(), memory = defaultMemory(), runsUsersCode, onOutput }: PoolOptions) {
    this.capacity = workers;
    this.#settings = { workers, bytes: memory, runsUsersCode };
    this.#onOutput = onOutput ?? ((line) => process.stderr.write(`${line}\n`));
  }

  /** Starts the workers while the job is still reading its input. */
  warmed(): this {
    this.#liveHost();
    return this;
  }

  async run(order: TaskCall, oversight: TaskControls): Promise<Finished> {
    oversight.stop.throwIfAborted();
    const ending = await this.#liveHost().run(order, oversight);
    if ('finished' in ending) return ending.finished;
    throw await ('failure' in ending ? errorOf(ending.failure) : this.#explain(ending.trouble, order, oversight));
  }

  async close(): Promise<void> {
    await Promise.all([this.#host, ...this.#secondLooks].map((host) => host?.close()));
  }

  #liveHost(): HostProcess {
    if (!this.#host?.alive) this.#host = new HostProcess(this.#settings, this.#onOutput);
    return this.#host;
  }

  async #explain(trouble: Trouble, order: TaskCall, oversight: TaskControls): Promise<Error> {
    const { kind, policy } = trouble;
    const outOfMemory = new LimitReached('memory', 'the memory limit was reached (raise it with --memory)');
    if (order.task === 'runtime/load-plugin')
      return new InputError(`cannot load ${order.input}: it ${reasonFor(trouble)}`);
    // Other code than a policy is announced in words, such as `adversary classic/cruel`.
    if (policy === undefined || /^(adversary|claim|problem) /.test(policy)) {
      return kind === 'full' ? outOfMemory : new InputError(`${policy ?? 'a plug-in'} ${reasonFor(trouble)}`);
    }

    const again = await this.#lookAgain(policy, order, oversight);
    // The second look is impatient, and may take a call that is filling memory for a hang.
    const isTheSame =
      again?.policy === policy && (kind !== 'full' || again.kind === 'runaway' || again.kind === 'full');
    if (isTheSame && again.sequence !== undefined) return new PolicyFault(policy, reasonFor(trouble), again.sequence);
    // The policy happened to be running when memory ran out, and alone it behaves.
    return kind === 'full' ? outOfMemory : new PolicyFault(policy, reasonFor(trouble));
  }

  /** Runs the task again, alone and briefly, to learn on which sequence the policy misbehaves. */
  async #lookAgain(suspect: string, order: TaskCall, oversight: TaskControls): Promise<Trouble | undefined> {
    if (oversight.interrupt.aborted || oversight.stop.aborted) return undefined;
    oversight.report({ stage: `looking for a short sequence on which ${suspect} fails` });
    const settings = { workers: 1, bytes: SECOND_LOOK.bytes, runsUsersCode: true, suspect };
    const host = new HostProcess(settings, () => undefined);
    this.#secondLooks.add(host);
    try {
      const ending = await host.run({ ...order, seconds: SECOND_LOOK.seconds }, { ...oversight, report() {} });
      return 'trouble' in ending ? ending.trouble : undefined;
    } finally {
      await host.close();
      this.#secondLooks.delete(host);
    }
  }
}

function reasonFor({ kind, message }: Trouble): string {
  if (kind === 'hang') return `hung: it did not return within ${HANG_SECONDS} seconds`;
  return kind === 'stray' ? `threw from a timer or a promise: ${message}` : 'exhausted memory';
}
