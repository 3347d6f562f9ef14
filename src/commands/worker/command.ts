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
  async start(files, flags) {
    const { redis, workers, memory } = checkOptions(commonOptions, flags);
    if (redis === undefined) throw new InputError("required option '--redis <url>' not specified");
    const stop = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort(signal));
    await serve({ redis, files, workers, memory }, stop.signal, (text) => console.error(printable(text)));
    // A connection that is still trying to reach Redis would keep the process alive.
    process.exit(stop.signal.reason === 'SIGINT' ? Exit.interrupted : Exit.done);
  },
};
