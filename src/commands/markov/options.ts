import { z } from 'zod';
import { expand } from '../../common/notation/powers.js';
import { RequestNames } from '../../common/notation/request-names.js';
import { ResourceBudget } from '../../common/resource-budget.js';
import { estimateChain } from '../../engines/markov/request-chain.js';
import { expandParams } from '../../io/expand-params.js';
import { InputError } from '../../kernel/errors.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Model } from '../../kernel/model.js';
import type { Session } from '../../runtime/job.js';
import { checkOptions, commonOptions, flag, flagName, wholeNumber } from '../../runtime/options.js';
import { namedRequests, withNames } from '../named-trace.js';
import { nameOption, paramsOption, requestsOption, traceOptions } from '../options.js';

const chainShape = { chain: z.string().meta({ matrix: true }) };

export const markovOptions = commonOptions.extend({
  /** A built-in problem's name, or the path of a user's. */
  problem: nameOption,
  /** Policies to rate beside the optimal one, separated by commas. */
  policy: nameOption.optional(),
  /** With `chain`: rows of weights, or the path of a file of them. */
  params: paramsOption,
  seq: flag(
    requestsOption,
    'requests',
    'estimate the chain from this sequence, by counting which request follows which',
  ),
  trace: flag(nameOption.optional(), 'file', 'estimate the chain from this trace, in the same way'),
  ...traceOptions,
  out: flag(nameOption.optional(), 'file', 'save the chain and the rates, for check and export'),
  first: flag(
    z.union([z.string().min(1), wholeNumber(0)]).optional(),
    'request',
    'the first request (default: uniformly random, or the first of --seq or --trace)',
  ),
});

type Options = z.output<typeof markovOptions>;

export interface MarkovRequests {
  /** Rows of weights, as text. */
  readonly chain: string;
  readonly first?: number;
  /** The user's words for the requests, by number. */
  readonly names?: readonly string[];
}

/** Reads any file once, and returns what gives the chain for each point of a sweep. */
export async function markovRequests(
  options: Options,
  models: readonly Model[],
  session: Session,
): Promise<(model: Model) => MarkovRequests> {
  const { params, seq, trace, first, time, memory } = options;
  const ways = [params.chain, seq, trace].filter((way) => way !== undefined).length;
  if (ways === 0) throw new InputError("give the requests: chain='1,2;3,1', chain=FILE, --seq or --trace");
  if (ways > 1) throw new InputError('give only one of chain=, --seq and --trace');
  const stray = Object.keys(traceOptions).find((name) => options[name as keyof Options] !== undefined);
  if (trace === undefined && stray !== undefined) throw new InputError(`--${flagName(stray)} needs --trace`);
  const estimated = (sequence: Sequence, model: Model): MarkovRequests => ({
    chain: estimateChain(sequence, model),
    first: firstRequest(first, model) ?? sequence[0],
  });

  if (seq !== undefined) {
    return (model) => {
      const reader = new RequestNames(model);
      const requests = estimated(expand(reader.compact(seq, model.params)), model);
      return reader.names.length > 0 ? { ...requests, names: reader.names } : requests;
    };
  }
  if (trace !== undefined) {
    const { readTrace } = await import('../../io/traces/read-trace.js');
    const budget = new ResourceBudget({ seconds: time, bytes: memory, interrupted: () => session.signal.aborted });
    const { path, name, release } = await (await import('../../io/traces/spool.js')).traceFile(trace, session.signal);
    const read = await readTrace(path, withNames(options, models), { budget, name }).finally(release);
    const { sequence, keys, reading } = read;
    if (models.some(({ requestNames }) => requestNames === undefined)) {
      session.warn(`${name} has ${keys} keys in ${reading.key}. They are numbered from 0 in order of first request`);
    }
    for (const warning of reading.warnings) session.warn(warning);
    return (model) => estimated(model.requestNames ? namedRequests(model, read) : sequence, model);
  }
  const [{ chain }] = await expandParams(chainShape, { chain: params.chain });
  return (model) => ({ chain: String(chain), first: firstRequest(first, model) });
}

/** It is written as in `--seq` where requests have fixed names, and is otherwise the number of a row. */
function firstRequest(first: Options['first'], model: Model): number | undefined {
  if (first === undefined) return undefined;
  if (model.requestNames !== undefined) return new RequestNames(model).numberOf(String(first).trim());
  return checkOptions(z.object({ first: wholeNumber(0) }), { first }).first;
}
