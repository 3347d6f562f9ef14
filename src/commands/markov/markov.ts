import { z } from 'zod';
import type { Decision } from '../../engines/markov/decisions.js';
import { chainSource, hasSeveralEnds, parseChain } from '../../engines/markov/request-chain.js';
import { InputError } from '../../kernel/errors.js';
import { checkParams, formatParams, type Params, pickParams } from '../../kernel/params.js';
import type { Problem } from '../../kernel/problem.js';
import { findProblem } from '../../registry/problems.js';
import { defineJob, inOrder } from '../../runtime/job.js';
import { commonOptions, paramsOption, policyOption, wholeNumber } from '../../runtime/options.js';
import { runJob } from '../run/run.js';
import { expandParams, splitPolicies, sweepPoints } from '../sweep-points.js';
import markovTask from '../tasks/markov.js';
import { type MarkovRequests, markovRequests } from './markov-requests.js';

const BARE_NAME = /^[\w-]+$/;

const options = commonOptions.extend({
  /** A built-in problem's name, or the path of a user's. */
  problem: z.string().min(1),
  /** Policies to rate beside the optimal one, parted by commas. */
  policy: policyOption.optional(),
  /** With `chain`: rows of weights, or the path of a file of them. */
  params: paramsOption,
  /** Requests to estimate the chain from. */
  seq: runJob.options.shape.seq,
  /** A trace to estimate the chain from, and how to read it. */
  trace: z.string().min(1).optional(),
  format: z.string().optional(),
  key: z.string().optional(),
  header: z.boolean().optional(),
  /** The first request. By default it is that of `seq` or `trace`, and otherwise uniform. */
  first: wholeNumber(0).optional(),
});

export type MarkovOptions = z.input<typeof options>;

export interface MarkovLine {
  readonly problem: string;
  /** Absent on the optimal policy's line. */
  readonly policy?: string;
  readonly params: Params;
  /** The long-run expected cost per request. Null if it is only known to lie from `lower` to `upper`. */
  readonly rate: string | null;
  readonly lower: string;
  readonly upper: string | null;
  /** A mean of random runs, where there is no `upper`. */
  readonly estimate?: string;
  readonly states?: number;
  /** What the optimal policy does wherever it has a choice. Its own rate is at most `upper`. */
  readonly decisions?: readonly (Decision & { readonly evicts?: readonly number[] })[];
  /** The user's words for the requests, by number. */
  readonly names?: readonly string[];
  readonly stopped?: string;
}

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
    const named = given.policy === undefined ? [] : splitPolicies(given.policy);
    const policies = named.map((name) => (BARE_NAME.test(name) ? `${given.problem}/${name}` : name));

    const pieces: Piece[] = [];
    let dependsOnFirst = false;
    for (const point of await expandParams(shape, policies.length > 0 ? pickParams(params, shape) : params)) {
      const model = problem.model(checkParams(shape, point));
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
        markovTask,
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
  return (await sweepPoints(policies, params)).map(({ spec, subject, label }) => {
    if (subject.problem.name === problem.name) return { ...spec, requests, label };
    throw new InputError(`${subject.name} is not a policy for ${problem.name}`);
  });
}
