import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Budget } from '../../kernel/budget.js';
import { type ProgramReply, type Questions, REPLIED, type RelayData, STARTED } from './messages.js';

const WAIT_MILLISECONDS = 50;
const MOST_WAITS_FOR_START = 400;

/**
 * A running program, asked synchronously. Node talks to a child only through an event loop, so a
 * relay thread does the talking while this one waits. The program ends when that thread does.
 */
export class Program {
  static readonly #running = new Map<string, Program>();

  readonly #signals = new Int32Array(new SharedArrayBuffer(8));
  readonly #port: MessagePort;
  readonly #relay: Worker;

  static of(command: string): Program {
    const program = Program.#running.get(command) ?? new Program(command);
    Program.#running.set(command, program);
    return program;
  }

  private constructor(private readonly command: string) {
    const { port1, port2 } = new MessageChannel();
    const workerData: RelayData = { command, port: port2, signals: this.#signals };
    this.#port = port1;
    this.#relay = new Worker(new URL('./relay.js', import.meta.url), {
      workerData,
      transferList: [port2],
      execArgv: [],
    });
    this.#relay.unref();
  }

  exchange(questions: Questions, budget: Budget): ProgramReply {
    budget.check();
    let reply: ProgramReply | undefined;
    try {
      Atomics.store(this.#signals, REPLIED, 0);
      this.#port.postMessage(questions);
      this.#awaitReply(budget);
      reply = receiveMessageOnPort(this.#port)?.message as ProgramReply;
      return reply;
    } finally {
      // Its answers are out of step with the questions from here on.
      if (reply === undefined || 'fault' in reply) this.#stop();
    }
  }

  #awaitReply(budget: Budget): void {
    for (let waits = 0; Atomics.load(this.#signals, REPLIED) === 0; waits++) {
      if (Atomics.wait(this.#signals, REPLIED, 0, WAIT_MILLISECONDS) === 'timed-out') budget.check();
      // Once it has started, the relay itself notices a silent program.
      if (waits > MOST_WAITS_FOR_START && Atomics.load(this.#signals, STARTED) === 0) {
        throw new Error('the thread that runs --exec did not start');
      }
    }
  }

  #stop(): void {
    Program.#running.delete(this.command);
    void this.#relay.terminate();
  }
}
