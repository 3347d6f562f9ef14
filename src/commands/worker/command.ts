import { z } from 'zod';
import { printable } from '../../common/printable.js';
import { InputError } from '../../kernel/errors.js';
import { checkOptions, commonOptions, flag } from '../../runtime/options.js';
import { serve } from '../../runtime/redis/serve.js';
import { type Command, Exit } from '../command.js';

export const command: Command = {
  description: 'do the work of commands that were given --redis, until it is stopped',
  examples: ['worker --redis redis://localhost:6379', 'worker --redis redis://queue:6379 ./mine.ts --workers 8'],
  arguments: { '[files...]': 'the policy, claim, adversary and problem files that those commands name' },
  flags: {
    redis: flag(z.string(), 'url', 'where the queue is, such as redis://host:6379'),
    workers: flag(z.string(), 'count', 'how many jobs to do at a time (default: one for each core)'),
    memory: flag(z.string(), 'limit', 'memory for all of them, such as 4GB (default: half of the machine)'),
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
