import { z } from 'zod';
import { InputError } from '../../kernel/errors.js';
import { flag } from '../../runtime/options.js';
import { type Command, jobFlags, POLICY_WORDS, policyOptions } from '../command.js';
import { adversaryOptions, runTraceOptions, sequenceOptions } from './options.js';
import { runJob } from './sequence.js';
import { adversaryView, runView } from './text.js';

export const command: Command = {
  description:
    "compare a policy's exact cost with the optimum's, on a sequence, a lasso, a trace or an adversary's requests",
  examples: [
    "run paging/lru,paging/fifo k=3 --seq 'a b c d a b' --steps",
    "run paging/sieve k=4 --seq 'a a b b c d e a c' --cycle 'd e c'",
    'run ./mine.ts --witness attack.json --bound k',
    'run paging/lru,paging/arc k=100,1000 --trace requests.csv --key url',
    'run paging/lru,paging/lirs k=1%,5%,25% --trace requests.csv --out curve.json',
    'run paging/fifo k=4 --adversary classic/cruel',
  ],
  arguments: POLICY_WORDS,
  flags: jobFlags({
    ...sequenceOptions.shape,
    ...adversaryOptions.shape,
    ...runTraceOptions.shape,
    exec: flag(z.string(), 'command', 'run this shell command as a black-box cache, in place of a policy'),
  }),
  // Each of the three jobs refuses the options that are not its own.
  async start(words, flags, terminal) {
    const options = policyOptions(words, flags);
    const { trace, adversary, json } = flags;
    if (trace !== undefined && adversary !== undefined)
      throw new InputError('give either --trace or --adversary, not both');
    if (trace !== undefined) {
      const [{ runTraceJob }, { traceView }] = [await import('./trace/job.js'), await import('./trace/text.js')];
      return terminal.present(runTraceJob, { worstCase: !json, ...options }, traceView);
    }
    if (adversary === undefined) return terminal.present(runJob, options, runView);
    return terminal.present((await import('./adversary.js')).runAdversaryJob, options, adversaryView);
  },
};
