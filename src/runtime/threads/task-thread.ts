import { MessageChannel, type MessagePort, receiveMessageOnPort, resourceLimits, Worker } from 'node:worker_threads';
import type { OtherThread } from '../../common/large-work.js';
import type { Budget } from '../../kernel/budget.js';
import { errorOf } from '../pool/failure.js';
import { Cell, type ThreadCall, type ThreadReply, type ThreadSetup } from './messages.js';

const MILLISECONDS_BETWEEN_CHECKS = 50;

/** A thread that a task waits for without its event loop, since solvers are synchronous. */
export class TaskThread implements OtherThread {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #cells = new Int32Array(new SharedArrayBuffer(Cell.count * Int32Array.BYTES_PER_ELEMENT));
  #calls = 0;
  #received = 0;

  constructor(
    setup: Pick<ThreadSetup, 'service' | 'input' | 'bytes'>,
    private readonly budget: Budget,
  ) {
    const { port1, port2: port } = new MessageChannel();
    this.#port = port1;
    this.#worker = new Worker(new URL('thread.js', import.meta.url), {
      workerData: { ...setup, port, cells: this.#cells } satisfies ThreadSetup,
      transferList: [port],
      resourceLimits: { maxOldGenerationSizeMb: resourceLimits.maxOldGenerationSizeMb },
      // What a policy prints here, it has already printed in the task's own thread.
      stdout: true,
      stderr: true,
    });
    this.#worker.on('error', () => undefined);
  }

  call<Result>(method: string, ...given: unknown[]): () => Result {
    this.#port.postMessage({ method, given } satisfies ThreadCall);
    const call = ++this.#calls;
    return () => {
      const reply = this.#replyTo(call);
      if ('failure' in reply) throw errorOf(reply.failure);
      return reply.result as Result;
    };
  }

  async close(): Promise<void> {
    Atomics.store(this.#cells, Cell.stop, 1);
    this.#port.close();
    await this.#worker.terminate();
  }

  /** Replies to earlier calls, which a limit kept the task from waiting for, are dropped. */
  #replyTo(call: number): ThreadReply {
    for (;;) {
      while (Atomics.wait(this.#cells, Cell.replies, this.#received, MILLISECONDS_BETWEEN_CHECKS) === 'timed-out') {
        this.budget.check();
      }
      const reply = receiveMessageOnPort(this.#port)?.message;
      if (++this.#received === call) return reply;
    }
  }
}
