import { z } from 'zod';
import { printable } from '../../common/printable.js';
import { InputError } from '../../kernel/errors.js';
import { checkOptions, commonOptions, flag } from '../../runtime/options.js';
import { serve } from '../../runtime/redis/serve.js';
import { type Command, Exit } from '../command.js';

export const command: Command = {
  description: 'serve as a worker for commands that were given --redis, until it is stopped',
  examples: ['worker --redis redis://localhost:6379', 'worker --redis redis://queue:6379 ./mine.ts --workers 8'],
  arguments: {
    '[files...]':
      'copies of the policy, claim, adversary and problem files that those commands name. A worker runs no other files',
  },
  flags: {
    redis: flag(
      z.string(),
      'url',
      'the Redis server, as redis://[user:password@]host[:port][/database], or rediss:// for TLS. It is required',
    ),
    workers: flag(z.string(), 'count', 'how many tasks to do at a time (default: one for each core)'),
    memory: flag(
      z.string(),
      'limit',
      "the limit on the memory of all those tasks together, such as 4GB (default: half of the machine's)",
    ),
  },
  async start(files, flags, terminal) {
    const { redis, workers, memory } = checkOptions(commonOptions, flags);
    if (redis === undefined) throw new InputError("required option '--redis <url>' not specified");
    await terminal.interruptible(async ({ signal }) => {
      await serve({ redis, files, workers, memory }, signal, (text) => console.error(printable(text)));
      // A connection that is still trying to reach Redis would keep the process alive.
      // SIGTERM is how a service is stopped, so it counts as a worker's normal end.
      process.exit(signal.reason === Exit.terminated ? Exit.done : signal.reason);
    });
  },
};
