import type { JobControls } from '../../runtime/execute.js';
import { pluginPaths } from '../../runtime/named-files.js';
import { Pool } from '../../runtime/pool/pool.js';
import type { Runner } from '../../runtime/runner.js';
import { RunnerSession } from '../../runtime/session.js';
import type { Task } from '../../runtime/task.js';
import loadTask from '../../runtime/load-plugin.js';
import { QUESTIONS } from './menu.js';
import type { QuestionName } from './protocol.js';

/** One may check a long proof while the other answers keys. */
const WORKERS = 2;
const SECONDS = 60;

/** Answers questions with workers that stay, since starting them takes longer than a key should. */
export class QueryPool {
  readonly #runner: Runner;

  constructor(onOutput: (line: string) => void) {
    const pool = new Pool({ workers: WORKERS, runsUsersCode: true, onOutput });
    this.#runner = { capacity: WORKERS, run: (order, oversight) => pool.run(order, oversight), close: async () => {} };
  }

  async answer(question: QuestionName, input: object, controls: JobControls): Promise<unknown> {
    const task = (await QUESTIONS[question]()).default as Task<unknown, unknown>;
    const session = new RunnerSession(this.#runner, SECONDS, controls);
    try {
      for (const path of pluginPaths(input)) await session.run(loadTask, path, { label: path });
      return await session.run(task, input, { label: question });
    } finally {
      await session.close();
    }
  }
}
