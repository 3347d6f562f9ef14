import { z } from 'zod';
import { RequestNames } from '../../common/notation/request-names.js';
import { ResourceBudget } from '../../common/resource-budget.js';
import { estimateChain } from '../../engines/markov/request-chain.js';
import { expandParams } from '../../io/expand-params.js';
import { InputError } from '../../kernel/errors.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Model, Params } from '../../kernel/model.js';
import type { Session } from '../../runtime/job.js';

const chainShape = { chain: z.string().meta({ matrix: true }) };

/** The options of `markov` that say where its chain comes from. */
interface Origin {
  readonly params: Params;
  readonly seq?: string;
  readonly trace?: string;
  readonly format?: string;
  readonly key?: string;
  readonly header?: boolean;
  readonly first?: number;
  readonly time?: number;
  readonly memory?: number;
}

export interface MarkovRequests {
  /** Rows of weights, as text. */
  readonly chain: string;
  readonly first?: number;
  /** The user's words for the requests, by number. */
  readonly names?: readonly string[];
}

/** Reads any file once, and returns what gives the chain for each point of a sweep. */
export async function markovRequests(origin: Origin, session: Session): Promise<(model: Model) => MarkovRequests> {
  const { params, seq, trace, format, key, header, first } = origin;
  const ways = [params.chain, seq, trace].filter((way) => way !== undefined).length;
  if (ways === 0) throw new InputError("give the requests: chain='1,2;3,1', chain=FILE, --seq or --trace");
  if (ways > 1) throw new InputError('give only one of chain=, --seq and --trace');
  if (trace === undefined && (format ?? key ?? header) !== undefined) {
    throw new InputError('--format, --key and --header need --trace');
  }
  const estimated = (sequence: Sequence, model: Model): MarkovRequests => ({
    chain: estimateChain(sequence, model),
    first: first ?? sequence[0],
  });

  if (seq !== undefined) {
    return (model) => {
      const reader = new RequestNames(model);
      const requests = estimated(reader.read(seq, model.params), model);
      return reader.names.length > 0 ? { ...requests, names: reader.names } : requests;
    };
  }
  if (trace !== undefined) {
    const { readTrace } = await import('../../io/traces/read-trace.js');
    const budget = new ResourceBudget({
      seconds: origin.time,
      bytes: origin.memory,
      interrupted: () => session.signal.aborted,
    });
    const { sequence, keys, reading } = await readTrace(trace, { format, key, header }, { budget });
    session.warn(`${trace} has ${keys} keys in ${reading.key}. They are numbered from 0 in order of first request`);
    return (model) => estimated(sequence, model);
  }
  const [{ chain }] = await expandParams(chainShape, { chain: params.chain });
  return () => ({ chain: String(chain), first });
}
