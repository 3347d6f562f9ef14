import { InputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Sequence } from '../../core/problem.js';
import type { Subject, SubjectSpec } from '../../core/subject.js';
import type { Trace } from '../../io/traces/trace.js';
import { findPolicy } from '../../registry/policies.js';

/** A trace as one subject meets it. */
export interface Workload {
  readonly subject: Subject;
  readonly sequence: Sequence;
  /** The cost of missing every request, where that has a meaning. */
  readonly allMisses?: number;
}

/** What a trace's keys are to a subject: any names, objects that have sizes, or the problem's own request numbers. */
export function keysOf({ problem, model }: Subject): 'named' | 'sized' | 'numbered' {
  if (!model.freeNames) return 'numbered';
  return problem.name === 'generalized' ? 'sized' : 'named';
}

export async function workloadOf(spec: SubjectSpec, trace: Trace, name: string): Promise<Workload> {
  const contestant = await findPolicy(spec.policy);
  const subject = contestant.subject(spec.params);
  if (keysOf(subject) === 'numbered') return { subject, sequence: literalRequests(subject, trace, name) };
  if (trace.keys > subject.model.symmetry.size) {
    throw new InputError(
      `${name} has ${trace.keys} distinct keys, but there is room for only ${subject.model.symmetry.size}`,
    );
  }
  if (keysOf(subject) === 'named' || trace.sized === undefined) {
    const isCache = subject.model.layout.shape === 'cache';
    return { subject, sequence: trace.sequence, allMisses: isCache ? trace.sequence.length : undefined };
  }

  const { sizedTraceModel } = await import('../../problems/generalized/index.js');
  const { sequence, sizes } = trace.sized;
  const { k, s } = subject.params;
  const cost = subject.params.cost === 'bit' ? 'bit' : 'fault';
  return {
    subject: contestant.subject(spec.params, () => sizedTraceModel({ k: Number(k), s: Number(s), cost }, sizes)),
    sequence,
    allMisses: cost === 'bit' ? sequence.reduce((bytes, object) => bytes + sizes[object], 0) : sequence.length,
  };
}

function literalRequests({ model }: Subject, { sequence, numbers }: Trace, name: string): Sequence {
  if (numbers === undefined)
    throw new InputError(`${name}: here requests are numbers from 0, so give one on each line`);
  for (const request of numbers) {
    if (request > LIMITS.pageNumber)
      throw new InputError(`${name}: request ${request} is over the limit of ${LIMITS.pageNumber}`);
    try {
      model.validate(request);
    } catch (thrown) {
      throw thrown instanceof InputError ? new InputError(`${name}: ${thrown.message}`) : thrown;
    }
  }
  return sequence.map((key) => numbers[key]);
}
