// What the table and the plot of a sweep both read from its points.

import { formatParam } from '../../common/params.js';
import type { PointsRun, RunPoint } from '../shell/points-run.js';
import { isStrict } from '../shell/subject-values.js';
import type { SweepSettings } from './sweep-settings.js';

export interface SweepState {
  readonly run: PointsRun;
  readonly settings: SweepSettings;
  readonly selected: number;
  /** The parameters that differ between points, and the one of them that the plot runs along. */
  readonly varying: readonly string[];
  readonly axis?: string;
}

/** What is known of a point's ratio so far. */
export interface KnownRatio {
  readonly lower?: string;
  readonly upper?: string;
  readonly isExact: boolean;
}

export function ratioOf({ line, progress }: RunPoint): KnownRatio {
  if (line === undefined) return { lower: progress?.lower, isExact: false };
  if ('strategy' in line) return { lower: line.adjusted ?? line.ratio ?? undefined, isExact: false };
  return { lower: line.lower, upper: line.upper ?? undefined, isExact: line.ratio !== null };
}

/** Whether the point is about the long run, and nothing was found to grow there. */
export function foundNoGrowth(point: RunPoint, { settings }: SweepState): boolean {
  return !isStrict(settings) && point.line !== undefined && (ratioOf(point).lower ?? '0') === '0';
}

/** Names a point by its policy and parameters where they differ from the others, leaving out `omitted`. */
export function namer({ run: { points }, varying }: SweepState, omitted?: string): (point: RunPoint) => string {
  const names = [...new Set(points.map(({ name }) => name))];
  const lastPart = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
  const mayShorten = new Set(names.map(lastPart)).size === names.length;
  return ({ name, params }) => {
    const shown = varying
      .filter((each) => each !== omitted && each in params)
      .map((each) => `${each}=${formatParam(params[each])}`);
    const policy = names.length > 1 || shown.length === 0 ? [mayShorten ? lastPart(name) : name] : [];
    return [...policy, ...shown].join(' ');
  };
}
