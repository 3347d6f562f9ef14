import type { z } from 'zod';
import { formatSequence } from '../../common/notation/format-sequence.js';
import { expandSweep } from '../../common/notation/sweep.js';
import { subjectWords } from '../../io/text/command-line.js';
import type { Lasso } from '../../kernel/lasso.js';
import { formatParams, type Params, pickParams } from '../../kernel/params.js';
import { findPolicy } from '../../registry/policies.js';
import { type Point, splitPolicies, sweepPoints } from '../sweep-points.js';
import type { CheckedHuntOptions } from './hunt-options.js';

/** One hunt of a sweep. */
export interface Target extends Point {
  /** Parameters that only the adversary, or the policy of `sameAs`, declares. */
  readonly extra: Params;
}

export async function huntTargets(options: CheckedHuntOptions): Promise<Target[]> {
  const policies = splitPolicies(options.policy);
  const shapes = (await Promise.all(policies.map(findPolicy))).map(({ shape }) => shape);
  const extraShape = await shapeOfGuest(options);
  const isExtra = (name: string): boolean =>
    Object.hasOwn(extraShape, name) && !shapes.some((shape) => Object.hasOwn(shape, name));
  const given = Object.entries(options.params);
  const extras = Object.fromEntries(given.filter(([name]) => isExtra(name)));
  const points = await sweepPoints(policies, Object.fromEntries(given.filter(([name]) => !isExtra(name))));

  return points.flatMap((point) => {
    const shape = { ...extraShape, ...shapes[policies.indexOf(point.spec.policy)] };
    return expandSweep(shape, { ...point.spec.params, ...extras }).map((params) => {
      const extra = Object.fromEntries(
        Object.entries(pickParams(params, extraShape)).filter(([name]) => isExtra(name)),
      );
      return { ...point, extra, label: `${point.label} ${formatParams(extra)}`.trim() };
    });
  });
}

async function shapeOfGuest({ adversary, sameAs }: CheckedHuntOptions): Promise<z.ZodRawShape> {
  if (sameAs !== undefined) return (await findPolicy(sameAs)).shape;
  if (adversary === undefined) return {};
  return (await (await import('../../registry/adversaries.js')).findAdversary(adversary)).params ?? {};
}

/** The command that plays a witness again. */
export function runCommand(policy: string, params: Params, witness: Lasso, names?: readonly string[]): string[] {
  const { prefix, cycle, suffix = [] } = witness;
  const parts = { '--seq': prefix, '--cycle': cycle, '--suffix': suffix };
  const flags = Object.entries(parts).flatMap(([flag, part]) =>
    part.length > 0 ? [flag, formatSequence(part, names)] : [],
  );
  return ['run', ...subjectWords(policy, params), ...flags];
}
