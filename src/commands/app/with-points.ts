import type { z } from 'zod';
import { formatBound, readBound } from '../../kernel/expression/bound.js';
import type { Params } from '../../kernel/params.js';
import type { SubjectSpec } from '../../kernel/subject.js';
import type { Job } from '../../runtime/job.js';
import type { CommonOptions } from '../../runtime/options.js';
import { splitPolicies, sweepPoints } from '../sweep-points.js';

/** One point of a sweep, before it runs. */
export interface PlannedPoint {
  readonly label: string;
  readonly spec: SubjectSpec;
  /** The value of the claimed bound here. */
  readonly bound?: string;
  readonly names?: readonly string[];
}

type SweepOptions = CommonOptions & { policy: string; params: Params; bound?: string };

/** The same job, which first says what its lines will be about. */
export function withPoints<Schema extends z.ZodType<SweepOptions>, Line>(
  job: Job<Schema, Line>,
): Job<Schema, { points: PlannedPoint[] } | Line> {
  return {
    options: job.options,
    async *run(options, session) {
      const { policy, params, bound } = options;
      const points = (await sweepPoints(splitPolicies(policy), params)).map(({ label, spec, subject }) => ({
        label,
        spec,
        bound: bound && formatBound(readBound(bound, subject.params)),
        names: subject.model.requestNames,
      }));
      yield { points };
      yield* job.run(options, session);
    },
  };
}
