import type { Trace } from '../../../io/traces/trace.js';
import { LIMITS } from '../../../kernel/budget.js';
import { InputError } from '../../../kernel/errors.js';
import { requireSequence } from '../../../kernel/input.js';
import type { Sequence } from '../../../kernel/lasso.js';
import type { Params, Subject } from '../../../kernel/model.js';
import type { LoadedPolicy } from '../../../registry/loaded-policy.js';
import { namedRequests } from '../../named-trace.js';

export const MOST_COST_DECIMALS = 9;

/** A trace, read as the requests of one subject. */
export interface TraceWorkload {
  readonly subject: Subject;
  readonly sequence: Sequence;
  /** The cost of missing every request, in the model's units, where that has a meaning. */
  readonly allMisses?: number;
  /** What a miss is weighed by, if not all count the same. */
  readonly missesBy?: 'size' | 'cost';
  /** Set if the capacities are in the unit of the trace's sizes. */
  readonly inBytes?: true;
}

/** What a trace's keys are to a subject: any names, objects that have sizes, or the problem's own requests. */
export type TraceKeys = 'named' | 'sized' | 'numbered';

export function keysOf({ model }: Pick<Subject, 'model'>): TraceKeys {
  if (!model.freeNames) return 'numbered';
  return model.trace.withSizes === undefined ? 'named' : 'sized';
}

export function workloadOf(policy: LoadedPolicy, params: Params, trace: Trace, name: string): TraceWorkload {
  const subject = policy.subject(params);
  if (keysOf(subject) === 'numbered') return { subject, sequence: ownRequests(subject, trace, name) };
  if (trace.keys > subject.model.symmetry.size) {
    throw new InputError(
      `${name} has ${trace.keys} distinct keys, but these parameters allow only ${subject.model.symmetry.size}`,
    );
  }
  if (keysOf(subject) === 'named' || trace.sized === undefined) {
    const isCache = subject.model.layout.shape === 'cache';
    return { subject, sequence: trace.sequence, allMisses: isCache ? trace.sequence.length : undefined };
  }

  const { sequence, sizes } = trace.sized;
  const { withSizes, costsAreSizes } = subject.model.trace;
  const costs = trace.sized.costs && wholeCosts(trace.sized.costs, name);
  const prices = costs?.values ?? (costsAreSizes ? sizes : undefined);
  const allMisses = prices ? sequence.reduce((sum, object) => sum + prices[object], 0) : sequence.length;
  if (costs && !Number.isSafeInteger(allMisses)) {
    throw new InputError(`${name}: the costs add up to more than 2^53 of their last decimal place. Round them`);
  }
  return {
    subject: policy.subject(params, withSizes && (() => withSizes(sizes, costs))),
    sequence,
    allMisses,
    missesBy: prices && (costs ? 'cost' : 'size'),
    inBytes: hasSizes(sizes) || undefined,
  };
}

/** A trace without sizes gives every object size 1. */
export function hasSizes(sizes: Float64Array): boolean {
  return sizes.some((size) => size !== 1);
}

/** The costs as whole numbers of their last decimal place. */
function wholeCosts(costs: Float64Array, name: string): { values: Float64Array; scale: number } {
  let scale = 1;
  for (const cost of costs) {
    while (Math.round(cost * scale) / scale !== cost) {
      scale *= 10;
      if (scale <= 10 ** MOST_COST_DECIMALS) continue;
      throw new InputError(`${name}: the cost ${cost} has more than ${MOST_COST_DECIMALS} decimals. Round the costs`);
    }
  }
  return { values: costs.map((cost) => Math.round(cost * scale)), scale };
}

function ownRequests({ model }: Subject, trace: Trace, name: string): Sequence {
  try {
    const sequence = model.requestNames ? namedRequests(model, trace) : numberedRequests(trace);
    requireSequence(model, sequence);
    return sequence;
  } catch (thrown) {
    throw thrown instanceof InputError ? new InputError(`${name}: ${thrown.message}`) : thrown;
  }
}

function numberedRequests({ sequence, numbers }: Trace): Sequence {
  if (numbers.length === 0)
    throw new InputError(
      'the requests of this problem are numbers from 0, so the trace must have one of them on each line',
    );
  const tooLarge = numbers.find((request) => request > LIMITS.pageNumber);
  if (tooLarge !== undefined) throw new InputError(`request ${tooLarge} is over the limit of ${LIMITS.pageNumber}`);
  return sequence.map((key) => numbers[key]);
}
