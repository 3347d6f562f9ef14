import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Budget } from '../../core/budget.js';
import type { Questions, RelayData, Reply } from './messages.js';

const WAIT_MILLISECONDS = 50;

/**
 * A running program, asked synchronously. Node talks to a child only through an event loop, so a
 * relay thread does the talking while this one waits. The program ends when that thread does.
 */
export class Program {
  static readonly #running = new Map<string, Program>();

  readonly #bell = new Int32Array(new SharedArrayBuffer(4));
  readonly #port: MessagePort;
  readonly #relay: Worker;

  static of(command: string): Program {
    const program = Program.#running.get(command) ?? new Program(command);
    Program.#running.set(command, program);
    return program;
  }

  private constructor(private readonly command: string) {
    const { port1, port2 } = new MessageChannel();
    const workerData: RelayData = { command, port: port2, bell: this.#bell };
    this.#port = port1;
    this.#relay = new Worker(new URL('./relay.js', import.meta.url), {
      workerData,
      transferList: [port2],
      execArgv: [],
    });
    this.#relay.unref();
  }

  exchange(questions: Questions, budget: Budget): Reply {
    budget.check();
    let reply: Reply | undefined;
    try {
      Atomics.store(this.#bell, 0, 0);
      this.#port.postMessage(questions);
      while (Atomics.load(this.#bell, 0) === 0) {
        if (Atomics.wait(this.#bell, 0, 0, WAIT_MILLISECONDS) === 'timed-out') budget.check();
      }
      reply = receiveMessageOnPort(this.#port)?.message as Reply;
      return reply;
    } finally {
      // Its answers are out of step with the questions from here on.
      if (reply === undefined || 'fault' in reply) this.#stop();
    }
  }

  #stop(): void {
    Program.#running.delete(this.command);
    void this.#relay.terminate();
  }
}
