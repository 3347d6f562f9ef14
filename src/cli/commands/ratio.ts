import { ratioJob } from '../../commands/ratio/ratio.js';
import { jobCommand, onlyName, splitArguments } from '../arguments.js';
import { present } from '../present.js';
import { ratioView } from '../text/ratio.js';

export const command = jobCommand('ratio', "a policy's exact competitive ratio, over all sequences of every length", [
  'ratio paging/arc k=2..5',
  "ratio paging/clock k=4 --bound '2*k-1' --out clock.json",
  'ratio paging/fifo k=4 --versus paging/lru',
  'ratio paging/lru k=3 --bound k --additive 0 --potential',
])
  .argument('[words...]', 'policies parted by commas, then parameters as name=value')
  .option('--versus <policy>', "measure against this policy, with the optimum's resources")
  .option('--bound <expression>', 'claim an upper bound on the ratio')
  .option('--at-least <expression>', 'claim a lower bound on the ratio')
  .option('--additive <constant>', 'make --bound strict: ALG <= bound * OPT + constant on every sequence')
  .option('--potential', 'show the potential as a table of states')
  .option('--out <file>', 'save the certificate, for check, replay and export')
  .option('--watch', "run again whenever the policy's file is saved")
  .action((words, { json, watch, ...flags }) => {
    const { names, params } = splitArguments(words);
    const policy = onlyName(names, 'a policy, such as paging/lru');
    return present(ratioJob, { ...flags, policy, params }, { json, watch }, ratioView);
  });
