import { runJob } from '../../commands/run/run.js';
import { InputError } from '../../kernel/errors.js';
import { jobCommand, onlyName, splitArguments } from '../arguments.js';
import { present } from '../present.js';
import { runView } from '../text/run.js';

export const command = jobCommand(
  'run',
  "a policy's exact cost beside the optimum, on a sequence, a lasso or a trace",
  [
    "run paging/lru,paging/fifo k=3 --seq 'a b c d a b' --steps",
    "run paging/sieve k=4 --seq 'a a b b c d e a c' --cycle 'd e c'",
    'run ./mine.ts --witness attack.json --bound k',
    'run paging/lru,paging/arc k=100,1000 --trace requests.csv --key url',
    'run paging/fifo k=4 --adversary classic/cruel',
  ],
)
  .argument('[words...]', 'policies parted by commas, then parameters as name=value')
  .option('--seq <requests>', "the requests, such as '(a b c)^4 d'; with --cycle, those before it")
  .option('--cycle <requests>', 'requests that repeat for ever')
  .option('--suffix <requests>', 'requests after the last turn of the cycle, for a lookahead to see')
  .option('--witness <file>', 'run the witness in a file saved with --out')
  .option('--adversary <name>', 'play an adversary, by name or path')
  .option('--length <requests>', 'how long the adversary plays')
  .option('--trace <file>', 'read the requests from a trace, or from standard input with -')
  .option('--format <name>', "the trace's format, where it is not detected")
  .option('--key <columns>', "the trace's key: names or numbers from 1, parted by commas")
  .option('--size <column>', "the trace's sizes: a name or a number from 1")
  .option('--header', "the trace's first row is a header")
  .option('--no-header', "the trace's first row is a request")
  .option('--worst-case', "with --trace, also find each policy's worst case at a small size (default without --json)")
  .option('--no-worst-case', 'leave that out')
  .option('--exec <command>', 'run a program as a black-box cache, in place of a policy')
  .option('--steps', 'show both sides after each request')
  .option('--bound <expression>', 'claim an upper bound on the ratio')
  .option('--at-least <expression>', 'claim a lower bound on the ratio')
  .option('--additive <constant>', 'make --bound strict: ALG <= bound * OPT + constant on every sequence')
  .option('--seed <number>', 'for random steps and samples (default: 1)')
  .option('--out <file>', 'save the result, for check, replay and export')
  .action(async (words, { json, exec, ...flags }) => {
    const { names, params } = splitArguments(words);
    if (exec !== undefined) names.push(`exec:${exec}`);
    if (names.length === 0 && flags.witness !== undefined)
      return present(runJob, { ...flags, params }, { json }, runView);
    const policy = onlyName(names, 'a policy, such as paging/lru');
    // Each job refuses the options that are not its own.
    const options = { ...flags, policy, params };

    if (flags.trace !== undefined && flags.adversary !== undefined) {
      throw new InputError('give either --trace or --adversary, not both');
    }
    if (flags.trace !== undefined) {
      const [{ runTraceJob }, { traceView }] = [
        await import('../../commands/trace/run-trace.js'),
        await import('../text/trace.js'),
      ];
      return present(runTraceJob, { worstCase: !json, ...options, trace: flags.trace }, { json }, traceView);
    }
    if (flags.adversary !== undefined) {
      const { runAdversaryJob } = await import('../../commands/run/run-adversary.js');
      return present(
        runAdversaryJob,
        { ...options, adversary: flags.adversary },
        { json },
        (await import('../text/adversary.js')).adversaryView,
      );
    }
    return present(runJob, options, { json }, runView);
  });
