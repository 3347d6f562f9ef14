import { Command } from '@commander-js/extra-typings';
import { printable } from '../../common/printable.js';
import { checkOptions, commonOptions } from '../../runtime/options.js';
import { serve } from '../../runtime/redis/serve.js';
import { examplesText } from '../arguments.js';
import { Exit } from '../exit.js';

export const command = new Command('worker')
  .description('do the work of commands that were given --redis, until it is stopped')
  .argument('[files...]', 'the policy, claim, adversary and problem files that those commands name')
  .requiredOption('--redis <url>', 'where the queue is, such as redis://host:6379')
  .option('--workers <count>', 'how many jobs to do at a time (default: one for each core)')
  .option('--memory <limit>', 'memory for all of them, such as 4GB (default: half of the machine)')
  .addHelpText(
    'after',
    examplesText(['worker --redis redis://localhost:6379', 'worker --redis redis://queue:6379 ./mine.ts --workers 8']),
  )
  .action(async (files, { redis, ...limits }) => {
    const { workers, memory } = checkOptions(commonOptions, limits);
    const stop = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort(signal));
    await serve({ redis, files, workers, memory }, stop.signal, (text) => console.error(printable(text)));
    // A connection that is still trying to reach Redis would keep the process alive.
    process.exit(stop.signal.reason === 'SIGINT' ? Exit.interrupted : Exit.done);
  });
