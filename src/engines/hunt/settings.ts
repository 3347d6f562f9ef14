import { seededCoin } from '../../common/seeded-coin.js';
import { InputError } from '../../kernel/errors.js';
import { type Bound, readBound } from '../../kernel/expression/evaluate.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Subject } from '../../kernel/model.js';
import { formatRatio } from '../../kernel/ratio.js';
import type { Aim } from './aim.js';

export const STRATEGIES = ['mutate', 'exhaustive', 'property'] as const;

export type HuntStrategy = (typeof STRATEGIES)[number];

export interface HuntSettings {
  readonly seed: number;
  /** `mutate` by default. */
  readonly strategy?: HuntStrategy;
  /** Without it the hunt goes on until its time is up. */
  readonly evals?: number;
  /** Expressions over the parameters. The hunt ends once `bound` is refuted or, without one, `atLeast` is reached. */
  readonly bound?: string;
  readonly atLeast?: string;
  /** Look for finite sequences of at most `length` requests in place of lassos. */
  readonly strict?: boolean;
  readonly length?: number;
  /** An expression for the b of a strict bound ALG ≤ c·OPT + b. */
  readonly additive?: string;
  /** Also change the instance, through `problem.vary`. */
  readonly vary?: boolean;
  /** Attacks to start from. */
  readonly start?: readonly Lasso[];
}

/** Checks the settings against one subject. */
export function aimOf(settings: HuntSettings, subject: Subject): Aim {
  const { strategy = 'mutate', strict, length, additive, vary } = settings;
  if (strict && length === undefined) throw new InputError('--strict needs --length, the most requests to try');
  if (!strict && additive !== undefined) {
    throw new InputError('--additive needs --strict: no constant changes the ratio of a lasso');
  }
  if (!strict && length !== undefined && strategy === 'mutate') {
    throw new InputError('--length needs --strict, or --strategy exhaustive or property');
  }
  if (vary && strategy === 'exhaustive') throw new InputError('an exhaustive hunt cannot --vary the instance');
  // One trial, so that a problem with nothing to vary says so before the hunt starts.
  if (vary && subject.problem.vary?.(subject.model.params, seededCoin(settings.seed)) === undefined) {
    throw new InputError(`--vary changes sizes, costs or distances, and ${subject.problem.name} has none`);
  }

  const [bound, atLeast, constant] = [settings.bound, settings.atLeast, additive].map((source): Bound | undefined =>
    source === undefined ? undefined : readBound(source, subject.params),
  );
  if (constant?.high.lt(0)) throw new InputError(`--additive ${additive} is negative`);
  const goal = bound ?? atLeast;
  return {
    strict: strict && length ? { length, additive: constant ? formatRatio(constant.high) : '0' } : undefined,
    goal: goal && { ratio: formatRatio(goal.high), inclusive: bound === undefined },
  };
}
