import { markovJob } from '../../commands/markov/markov.js';
import { jobCommand, onlyName, splitArguments } from '../arguments.js';
import { present } from '../present.js';
import { markovView } from '../text/markov.js';

export const command = jobCommand('markov', 'the optimal online policy for Markov requests, and its cost per request', [
  "markov generalized k=2 sizes=1,1,1 costs=1,2,5 chain='1,2,0;0,1,1;3,0,1'",
  'markov generalized lru,landlord k=2 costs=1,2,5 chain=weights.csv',
  "markov paging lru,fifo,random k=2..3 --seq '(a b c a d)^9 b d'",
])
  .argument('[words...]', 'a problem, any policies parted by commas, then parameters as name=value, chain among them')
  .option('--seq <requests>', 'estimate the chain from these requests')
  .option('--trace <file>', 'estimate the chain from a trace')
  .option('--format <name>', "the trace's format, where it is not detected")
  .option('--key <columns>', "the trace's key: names or numbers from 1, parted by commas")
  .option('--header', "the trace's first row is a header")
  .option('--no-header', "the trace's first row is a request")
  .option('--first <request>', 'the number of the first request (default: uniform, or that of --seq or --trace)')
  .action(async (words, { json, ...flags }) => {
    const { names, params } = splitArguments(words);
    const problem = onlyName(names.slice(0, 1), 'a problem, such as generalized');
    const policy = names.length > 1 ? onlyName(names.slice(1), 'policies') : undefined;
    await present(markovJob, { ...flags, problem, policy, params }, { json }, markovView);
  });
