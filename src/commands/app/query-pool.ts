import loadTask from '../../runtime/load-plugin.js';
import { pluginPaths } from '../../runtime/named-files.js';
import { Pool } from '../../runtime/pool/pool.js';
import type { Runner } from '../../runtime/runner.js';
import type { JobControls } from '../../runtime/session.js';
import { RunnerSession } from '../../runtime/session.js';
import type { Task } from '../../runtime/task.js';
import { QUERIES } from './menu.js';
import type { QueryName } from './protocol.js';

/** One may check a long proof while the other answers keys. */
const WORKERS = 2;
const SECONDS = 60;

/** Answers queries with workers that stay alive, since starting them takes longer than a key press should. */
export class QueryPool {
  readonly #runner: Runner;

  constructor(onOutput: (line: string) => void) {
    const pool = new Pool({ workers: WORKERS, runsUsersCode: true, onOutput });
    this.#runner = { capacity: WORKERS, run: (call, controls) => pool.run(call, controls), close: async () => {} };
  }

  async answer(query: QueryName, input: object, controls: JobControls): Promise<unknown> {
    const task = (await QUERIES[query]()).default as Task<unknown, unknown>;
    const session = new RunnerSession(this.#runner, SECONDS, controls);
    try {
      for (const path of pluginPaths(input)) await session.run(loadTask, path, { label: path });
      return await session.run(task, input, { label: query });
    } finally {
      await session.close();
    }
  }
}
