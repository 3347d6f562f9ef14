import { formatParams, modelAt, pickParams } from '../../common/params.js';
import { chainSource, hasSeveralEnds, parseChain } from '../../engines/markov/request-chain.js';
import { expandParams } from '../../io/expand-params.js';
import { InputError } from '../../kernel/errors.js';
import type { Params, Problem } from '../../kernel/model.js';
import { findProblem } from '../../registry/problem-file.js';
import { defineJob, inOrder } from '../../runtime/job.js';
import { splitNames } from '../../runtime/named-files.js';
import { commonOptions, flag, wholeNumber } from '../../runtime/options.js';
import type { Command } from '../command.js';
import { jobFlags, onlyName, splitArguments } from '../command.js';
import { nameOption, paramsOption, requestsOption, traceOptions } from '../options.js';
import { policyPoints } from '../sweep.js';
import type { MarkovLine } from './rates.js';
import { solveRate } from './rates.js';
import { type MarkovRequests, markovRequests } from './requests.js';
import { markovView } from './text.js';

const BARE_NAME = /^[\w-]+$/;

const options = commonOptions.extend({
  /** A built-in problem's name, or the path of a user's. */
  problem: nameOption,
  /** Policies to rate beside the optimal one, separated by commas. */
  policy: nameOption.optional(),
  /** With `chain`: rows of weights, or the path of a file of them. */
  params: paramsOption,
  seq: flag(requestsOption, 'requests', 'estimate the chain from these requests'),
  trace: flag(nameOption.optional(), 'file', 'estimate the chain from a trace'),
  ...traceOptions,
  first: flag(
    wholeNumber(0).optional(),
    'request',
    'the number of the first request (default: uniform, or that of --seq or --trace)',
  ),
});

interface Piece {
  readonly policy?: string;
  readonly params: Params;
  readonly requests: MarkovRequests;
  readonly label: string;
}

export const markovJob = defineJob({
  options,
  async *run(given, session): AsyncGenerator<MarkovLine> {
    const problem = await findProblem(given.problem);
    const requestsFor = await markovRequests(given, session);
    const { chain: _, ...params } = given.params;
    const { shape } = problem.params;
    const named = given.policy === undefined ? [] : splitNames(given.policy);
    const policies = named.map((name) => (BARE_NAME.test(name) ? `${given.problem}/${name}` : name));

    const pieces: Piece[] = [];
    let dependsOnFirst = false;
    for (const point of await expandParams(shape, policies.length > 0 ? pickParams(params, shape) : params)) {
      const model = modelAt(problem, point);
      const requests = { names: model.requestNames, ...requestsFor(model) };
      const chain = parseChain(requests.chain, model);
      chainSource(chain, requests.first);
      dependsOnFirst ||= requests.first === undefined && hasSeveralEnds(chain);
      pieces.push({ params: point, requests, label: `${problem.name} ${formatParams(point)}` });
      pieces.push(...(await policyPieces(problem, policies, { ...params, ...point }, requests)));
    }
    if (dependsOnFirst) {
      session.warn(
        'the chain has several closed classes, so rates are means over a uniform first request. --first fixes it',
      );
    }

    yield* inOrder(pieces, async ({ policy, params: point, requests: { chain, first, names }, label }) => {
      const line = await session.run(
        solveRate,
        { problem: given.problem, policy, params: point, chain, first },
        { label },
      );
      return { ...line, names };
    });
  },
});

async function policyPieces(
  problem: Problem,
  policies: readonly string[],
  params: Params,
  requests: MarkovRequests,
): Promise<Piece[]> {
  if (policies.length === 0) return [];
  return (await policyPoints({ policy: policies.join(), params })).map(({ spec, statement: { subject }, label }) => {
    if (subject.problem.name === problem.name) return { ...spec, requests, label };
    throw new InputError(`${subject.name} is not a policy for ${problem.name}`);
  });
}

export const command: Command = {
  description: 'the optimal online policy for Markov requests, and its cost per request',
  examples: [
    "markov generalized k=2 sizes=1,1,1 costs=1,2,5 chain='1,2,0;0,1,1;3,0,1'",
    'markov generalized lru,landlord k=2 costs=1,2,5 chain=weights.csv',
    "markov paging lru,fifo,random k=2..3 --seq '(a b c a d)^9 b d'",
  ],
  arguments: {
    '[words...]': 'a problem, any policies separated by commas, then parameters as name=value, chain among them',
  },
  flags: jobFlags(options.shape),
  start(words, flags, terminal) {
    const { names, params } = splitArguments(words);
    const problem = onlyName(names.slice(0, 1), 'a problem, such as generalized');
    const policy = names.length > 1 ? onlyName(names.slice(1), 'policies') : undefined;
    return terminal.present(markovJob, { ...flags, problem, policy, params }, markovView);
  },
};
