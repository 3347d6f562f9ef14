import type { z } from 'zod';
import { formatBound } from '../../common/numbers.js';
import type { Subject } from '../../kernel/model.js';
import type { PolicySpec } from '../../registry/statement.js';
import type { Job } from '../../runtime/job.js';
import type { CommonOptions } from '../../runtime/options.js';
import { policyPoints } from '../sweep.js';

/** One point of a sweep, before it runs. */
export interface PlannedPoint {
  readonly label: string;
  readonly spec: Pick<PolicySpec, 'policy' | 'params'>;
  /** The policy's name and every parameter, as the point's line has them. */
  readonly subject: Pick<Subject, 'name' | 'params'>;
  /** The value of the claimed bound here. */
  readonly bound?: string;
  readonly names?: readonly string[];
}

/** The same job, which first says what its lines will be about. */
export function withPoints<Schema extends z.ZodType<CommonOptions & PolicySpec>, Line>(
  job: Job<Schema, Line>,
): Job<Schema, { points: PlannedPoint[] } | Line> {
  return {
    options: job.options,
    async *run(options, session) {
      const points = (await policyPoints(options)).map(({ label, spec, statement: { subject, bound } }) => ({
        label,
        spec: { policy: spec.policy, params: spec.params },
        subject: { name: subject.name, params: subject.params },
        bound: bound && formatBound(bound),
        names: subject.model.requestNames,
      }));
      yield { points };
      yield* job.run(options, session);
    },
  };
}
