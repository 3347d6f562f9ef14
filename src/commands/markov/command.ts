import { formatParams, modelAt, pickParams } from '../../common/params.js';
import { isSameProblem, nameBeside } from '../../common/same-problem.js';
import { chainSource, hasSeveralEnds, parseChain } from '../../engines/markov/request-chain.js';
import { expandParams } from '../../io/expand-params.js';
import { InputError } from '../../kernel/errors.js';
import type { Params, Problem } from '../../kernel/model.js';
import { findProblem } from '../../registry/definition-files.js';
import { defineJob, inOrder } from '../../runtime/job.js';
import { splitNames } from '../../runtime/named-files.js';
import { type Command, jobFlags, onlyName, splitArguments } from '../command.js';
import { policyPoints, saving } from '../sweep.js';
import { type MarkovRequests, markovOptions, markovRequests } from './options.js';
import { type MarkovLine, solveRate } from './rates.js';
import { markovView } from './text.js';

const BARE_NAME = /^[\w-]+$/;

interface Piece {
  readonly policy?: string;
  readonly params: Params;
  readonly requests: MarkovRequests;
  readonly label: string;
}

export const markovJob = defineJob({
  options: markovOptions,
  async *run(given, session): AsyncGenerator<MarkovLine> {
    const problem = await findProblem(given.problem);
    const { chain: _, ...params } = given.params;
    const { shape } = problem.params;
    const named = given.policy === undefined ? [] : splitNames(given.policy);
    const policies = named.map((name) => (BARE_NAME.test(name) ? `${given.problem}/${name}` : name));

    const points = await expandParams(shape, policies.length > 0 ? pickParams(params, shape) : params);
    const models = points.map((point) => modelAt(problem, point));
    const requestsFor = await markovRequests(given, models, session);

    const pieces: Piece[] = [];
    let dependsOnFirst = false;
    for (const [index, point] of points.entries()) {
      const model = models[index];
      const requests = { names: model.requestNames, ...requestsFor(model) };
      const chain = parseChain(requests.chain, model);
      chainSource(chain, requests.first);
      dependsOnFirst ||= requests.first === undefined && hasSeveralEnds(chain);
      pieces.push({ params: point, requests, label: `${problem.name} ${formatParams(point)}` });
      pieces.push(...(await policyPieces(problem, policies, { ...params, ...point }, requests)));
    }
    if (dependsOnFirst) {
      session.warn(
        'the chain has several closed classes, so the rate depends on the first request. These rates are averages over all first requests. Choose one with --first',
      );
    }

    const results = inOrder(pieces, async ({ policy, params: point, requests: { chain, first, names }, label }) => {
      const input = { problem: given.problem, policy, params: point, chain, first };
      const { line, entry } = await session.run(solveRate, input, { label });
      return { line: { ...line, names }, entry: entry && { ...entry, names: names?.slice() } };
    });
    yield* saving(results, given.out, session);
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
    if (isSameProblem(subject.problem, problem)) return { ...spec, requests, label };
    throw new InputError(`${subject.name} is not a policy for ${nameBeside(problem, subject.problem)}`);
  });
}

export const command: Command = {
  description:
    'find the online policy with the least expected cost per request, when requests come from a Markov chain',
  examples: [
    "markov generalized k=2 sizes=1,1,1 costs=1,2,5 chain='1,2,0;0,1,1;3,0,1'",
    'markov generalized lru,landlord k=2 costs=1,2,5 chain=weights.csv',
    "markov paging lru,fifo,random k=2..3 --seq '(a b c a d)^9 b d'",
  ],
  arguments: {
    '[problem]': "a built-in problem's name, or the path of a problem file",
    '[policies]': 'policies to compare with the optimal one, separated by commas',
    '[name=value...]':
      "the parameters. chain='1,2;3,1' or chain=FILE gives the Markov chain: row i has the weights of the requests that can follow request i",
  },
  flags: jobFlags(markovOptions.shape),
  start(words, flags, terminal) {
    const { names, params } = splitArguments(words);
    const problem = onlyName(names.slice(0, 1), 'a problem, such as generalized');
    const policy = names.length > 1 ? onlyName(names.slice(1), 'policies') : undefined;
    return terminal.present(markovJob, { ...flags, problem, policy, params }, markovView);
  },
};
