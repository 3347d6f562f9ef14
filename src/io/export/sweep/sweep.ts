import { z } from 'zod';
import { type Bound, readBound } from '../../../kernel/expression/bound.js';
import { type Params, paramsSchema } from '../../../kernel/params.js';
import type { Entry } from '../../saved/entry.js';
import { type SavedValue, savedValue } from '../saved-value.js';

export interface SweepPoint {
  /** Its place in the file, from 1. */
  readonly entry: number;
  /** The policy, or for a game whom the value is about. */
  readonly subject: string;
  readonly params: Params;
  readonly value: SavedValue;
  readonly bound?: Bound;
}

export interface SweepResults {
  readonly points: readonly SweepPoint[];
  /** The parameters that differ between points. */
  readonly varying: readonly string[];
  readonly fixed: Params;
}

const labelsSchema = z.object({
  versus: z.object({ policy: z.string() }).optional().catch(undefined),
  adversary: z.string().optional().catch(undefined),
  adversaryParams: paramsSchema.optional().catch(undefined),
});

export function sweepOf(entries: readonly Entry[]): SweepResults {
  const points = entries.map((entry, index): SweepPoint => {
    const params = { ...entry.params, ...labelsSchema.parse(entry).adversaryParams };
    const bound = entry.bound === undefined ? undefined : readBound(entry.bound, params);
    return { entry: index + 1, subject: subjectOf(entry), params, value: savedValue(entry), bound };
  });
  const names = [...new Set(points.flatMap(({ params }) => Object.keys(params)))];
  const varying = names.filter((name) => points.some(({ params }) => params[name] !== points[0].params[name]));
  const fixed = Object.fromEntries(Object.entries(points[0].params).filter(([name]) => !varying.includes(name)));
  return { points, varying, fixed };
}

export function subjectOf(entry: Entry): string {
  const { versus, adversary } = labelsSchema.parse(entry);
  const strictly = entry.additive === undefined ? '' : ` with additive constant ${entry.additive}`;
  const subject = entry.policy ?? `${entry.problem}, best policy${strictly}`;
  const against = versus?.policy ?? adversary;
  return against === undefined ? subject : `${subject} against ${against}`;
}
