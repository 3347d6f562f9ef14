import { z } from 'zod';
import type { LineFields } from '../../common/line-fields.js';
import type { RequestSource } from '../../engines/adversary/source.js';
import type { Decision } from '../../engines/markov/decisions.js';
import { optimalRate, policyRate, type SolvedRate, sampledRate } from '../../engines/markov/rates.js';
import { chainSource, parseChain } from '../../engines/markov/request-chain.js';
import type { MarkovEntry } from '../../io/saved/markov-entry.js';
import type { Budget } from '../../kernel/budget.js';
import { LimitReached } from '../../kernel/errors.js';
import { type Model, type OnlineSubject, type Params, paramsSchema, type Subject } from '../../kernel/model.js';
import { formatRatio } from '../../kernel/ratio.js';
import { findProblem } from '../../registry/definition-files.js';
import { loadSubject } from '../../registry/policies.js';
import { defineTask } from '../../runtime/job.js';
import { ifPure, outsideStateOf } from '../../settle/doubts.js';
import { entryOf } from '../../settle/result.js';
import type { LineWithEntry } from '../sweep.js';

/** At each point of the sweep, the optimal policy's line comes first, and then one for each policy that you named. */
export interface MarkovLine extends Pick<LineFields, 'problem' | 'objective' | 'names' | 'assumes' | 'stopped'> {
  /** The name of the policy. Absent on the optimal policy's line. */
  readonly policy?: string;
  /** All the parameters. `chain` has the weights, which are the counts if the chain was estimated. */
  readonly params: Params;
  /** The long-run expected cost per request. Null unless it is exact. */
  readonly rate: string | null;
  /** A lower bound on the rate. */
  readonly lower: string;
  /** An upper bound on the rate. Null if none is known. */
  readonly upper: string | null;
  /** The mean of random runs, where there is no `upper`. It proves nothing. */
  readonly estimate?: string;
  /** How many states the decision process has, or the named policy's own Markov chain. */
  readonly states?: number;
  /**
   * Each `Decision` of the optimal policy, with the pages that it `evicts` from a cache. That policy's rate is at most
   * `upper`, or for gains at least `lower`.
   */
  readonly decisions?: readonly (Decision & { readonly evicts?: readonly number[] })[];
}

type Figures = Omit<MarkovLine, 'problem' | 'params' | 'policy'>;

const UNKNOWN = { rate: null, lower: '0', upper: null };
/** The rest of the time is kept for an estimate, in case the policy's chain is out of reach. */
const SHARE_FOR_EXACTNESS = 0.8;

export const solveRate = defineTask({
  name: 'commands/markov/rates#solveRate',
  input: z.object({
    problem: z.string(),
    /** Without one, the optimal policy is found. */
    policy: z.string().optional(),
    params: paramsSchema,
    chain: z.string(),
    first: z.int().optional(),
  }),
  async run({ problem: name, policy, params, chain, first }, { budget, report }): Promise<LineWithEntry<MarkovLine>> {
    const problem = await findProblem(name);
    const subject = policy === undefined ? undefined : await loadSubject({ policy, params });
    const model = subject?.model ?? problem.model(params);
    const source = chainSource(parseChain(chain, model), first);
    report({ stage: 'solving for the rate' });
    const line: MarkovLine = {
      problem: problem.name,
      policy: subject?.name,
      params: { ...(subject?.params ?? model.params), chain },
      objective: model.objective === 'gain' ? 'gain' : undefined,
      ...withinLimits(() => (subject ? ofPolicy(subject, source, budget) : ofOptimum(model, source, budget))),
    };
    const { objective, lower, upper, estimate, assumes } = line;
    const rate = upper === null ? undefined : { lower, upper };
    const figures: MarkovEntry = { chain, first, objective, rate, estimate };
    const statement = { subject: subject ?? { problem, model, params: model.params } };
    return { line, entry: entryOf('markov', statement, { ...figures, assumes: assumes?.slice() }) };
  },
});

function ofOptimum(model: Model, source: RequestSource, budget: Budget): Figures {
  const solved = optimalRate(model, source, budget);
  const decisions = solved.decisions.map(({ before, request, after, cost }) => {
    const evicts = before.held.filter((page) => !after.held.includes(page));
    return { before, request, after, cost, ...(model.layout.shape === 'cache' && { evicts }) };
  });
  return { ...figuresOf(solved), decisions };
}

function ofPolicy(subject: Subject, source: RequestSource, budget: Budget): Figures {
  const share = budget.part(budget.secondsLeft * SHARE_FOR_EXACTNESS);
  const figures = subject.referee ? withinLimits(() => exactly(subject, source, share)) : UNKNOWN;
  return figures.upper === null ? { ...figures, estimate: formatRatio(sampledRate(subject, source, budget)) } : figures;
}

function exactly(subject: OnlineSubject, source: RequestSource, budget: Budget): Figures {
  const solved = ifPure({ subject }, budget, () => figuresOf(policyRate(subject, source, budget)));
  if (solved === undefined) return { ...UNKNOWN, stopped: outsideStateOf({ subject }, budget) };
  return { ...solved.value, assumes: solved.assumes };
}

function figuresOf({ rate: { lower, upper, stopped }, states }: SolvedRate): Figures {
  const isExact = lower.equals(upper);
  const [low, high] = [formatRatio(lower), formatRatio(upper)];
  return { rate: isExact ? low : null, lower: low, upper: high, states, stopped: isExact ? undefined : stopped };
}

function withinLimits(work: () => Figures): Figures {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof LimitReached) return { ...UNKNOWN, stopped: thrown.message };
    throw thrown;
  }
}
