import { huntJob } from '../../commands/hunt/hunt.js';
import type { HuntOptions } from '../../commands/hunt/hunt-options.js';
import { jobCommand, onlyName, splitArguments } from '../arguments.js';
import { present } from '../present.js';
import { huntView } from '../text/hunt.js';

export const command = jobCommand('hunt', 'search for the requests on which a policy does worst', [
  'hunt paging/clock k=8 --bound k',
  'hunt ./mine.ts k=2..6 --evals 50000 --out attack.json',
  'hunt paging/fifo k=3 pages=4 --strategy exhaustive --strict --length 12',
  'hunt generalized/lru k=3 sizes=1,1,2 costs=1,1,1 --vary',
  'hunt ./mine.ts k=4 --same-as paging/lru',
])
  .argument('[words...]', 'policies parted by commas, then parameters as name=value')
  .option('--bound <expression>', 'claim an upper bound on the ratio, and stop once it is refuted')
  .option('--at-least <expression>', 'claim a lower bound on the ratio, and stop once it is reached')
  .option('--strategy <name>', 'mutate (default), exhaustive or property')
  .option('--evals <count>', 'stop after this many evaluations, in place of 10 seconds')
  .option('--seed <number>', 'the same seed and evaluations give the same result (default: 1)')
  .option('--strict', 'look for the worst finite sequence, in place of a cycle that repeats for ever')
  .option('--length <requests>', 'the most requests to try')
  .option('--additive <constant>', 'with --strict: the b of ALG <= bound * OPT + b (default: 0)')
  .option('--vary', 'also change the sizes, costs or distances')
  .option('--adversary <name>', "start from this adversary's attack")
  .option('--same-as <policy>', 'look for the shortest sequence on which the two cost differently')
  .option('--exec <command>', 'hunt a program as a black-box cache, in place of a policy')
  .option('--out <file>', 'save the witness, for run, check, replay and export')
  .option('--watch', 'hunt again whenever a file that is named here is saved')
  .action(async (words, { json, watch, exec, ...flags }) => {
    const { names, params } = splitArguments(words);
    if (exec !== undefined) names.push(`exec:${exec}`);
    const policy = onlyName(names, 'a policy, such as paging/lru');
    const strategy = flags.strategy as HuntOptions['strategy'];
    await present(huntJob, { ...flags, strategy, policy, params }, { json, watch }, huntView(flags));
  });
