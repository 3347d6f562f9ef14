import Fraction from 'fraction.js';
import { z } from 'zod';
import { lassoFormulaSchema, witnessText } from '../../common/notation/lasso-formula.js';
import { seededCoin } from '../../common/seeded-coin.js';
import { InputError } from '../../kernel/errors.js';
import { type Lasso, lassoSchema } from '../../kernel/lasso.js';
import { type Model, paramsSchema, type Subject } from '../../kernel/model.js';
import { compareRatios, formatRatio, fractionText, parseRatio, ratioText } from '../../kernel/ratio.js';
import { hidesState, type Statement } from '../../kernel/statement.js';
import { lengthOf } from '../witness/shrink-lasso.js';

export const STRATEGIES = ['mutate', 'exhaustive', 'property'] as const;

export type HuntStrategy = (typeof STRATEGIES)[number];

export interface HuntSettings {
  readonly seed: number;
  /** `mutate` by default. */
  readonly strategy?: HuntStrategy;
  /** Without it the hunt goes on until its time is up. */
  readonly evals?: number;
  /** Look for finite sequences of at most `length` requests in place of lassos. */
  readonly strict?: boolean;
  readonly length?: number;
  /** Also change the instance, through `problem.vary`. */
  readonly vary?: boolean;
  /** Attacks to start from. */
  readonly start?: readonly Lasso[];
}

/** Checks the settings. The hunt ends once `bound` is refuted or, without one, `atLeast` is reached. */
export function aimOf(settings: HuntSettings, statement: Statement<Subject>): Aim {
  const { subject, bound, atLeast, additive } = statement;
  const { strategy = 'mutate', strict, length, vary } = settings;
  if (strict && length === undefined) throw new InputError('--strict needs --length, the most requests to try');
  if (!strict && additive !== undefined) {
    throw new InputError('--additive needs --strict: no constant changes the ratio of a lasso');
  }
  if (!strict && length !== undefined && strategy === 'mutate') {
    throw new InputError('--length needs --strict, or --strategy exhaustive or property');
  }
  if (vary && strategy === 'exhaustive') throw new InputError('--vary cannot be used with --strategy exhaustive');
  // One trial, so that a problem with nothing to vary says so before the hunt starts.
  if (vary && subject.problem.vary?.(subject.model.params, seededCoin(settings.seed)) === undefined) {
    throw new InputError(`--vary changes sizes, costs or distances, and ${subject.problem.name} has none`);
  }

  const goal = bound ?? atLeast;
  return {
    strict: strict && length ? { length, additive: additive ? formatRatio(additive) : '0' } : undefined,
    goal: goal && { ratio: formatRatio(goal.high), inclusive: bound === undefined },
    onlyObserved: (!strict && hidesState(statement)) || undefined,
  };
}

/** What a hunt looks for, as data. */
export const aimSchema = z.object({
  /** Present if it looks for finite sequences of at most `length`, ranked by their ratio after `additive`. */
  strict: z.object({ length: z.int().min(1), additive: fractionText }).optional(),
  /** It ends at an exact ratio above this, or equal to it if `inclusive`. */
  goal: z.object({ ratio: fractionText, inclusive: z.boolean() }).optional(),
  /** Set if no ratio can be exact, so that nothing beats an infinite one that was observed. */
  onlyObserved: z.boolean().optional(),
});

export type Aim = z.infer<typeof aimSchema>;

/** A witness that is not yet shrunk or replayed. */
const findSchema = z.object({
  params: paramsSchema,
  /** Absent only beside a formula, if the requests are many. */
  witness: lassoSchema.optional(),
  formula: lassoFormulaSchema.optional(),
  /** What it is ranked by. If exact, the witness's ratio is at least this. */
  ratio: ratioText,
});

export type Find = z.infer<typeof findSchema>;

/** A ratio that was only observed over some turns never displaces an exact one, so the two are kept apart. */
export const findsSchema = z.object({ exact: findSchema.optional(), observed: findSchema.optional() });

export type Finds = z.infer<typeof findsSchema>;

/** The higher ratio, then the shorter witness, then the earlier find. */
export function betterOf(earlier: Find | undefined, later: Find | undefined): Find | undefined {
  if (earlier === undefined || later === undefined) return earlier ?? later;
  const order = compareRatios(parseRatio(later.ratio), parseRatio(earlier.ratio));
  return order > 0 || (order === 0 && writtenLength(later) < writtenLength(earlier)) ? later : earlier;
}

/** A character of a formula counts as half a request. */
function writtenLength({ witness, formula }: Find): number {
  return formula || !witness ? (witnessText({ formula })?.length ?? 0) / 2 : lengthOf(witness);
}

/** The find with the higher ratio. A tie goes to the exact one. */
export function leaderOf({ exact, observed }: Finds): Find | undefined {
  if (exact === undefined || observed === undefined) return exact ?? observed;
  return compareRatios(parseRatio(observed.ratio), parseRatio(exact.ratio)) > 0 ? observed : exact;
}

/** Whether there is nothing left to look for. */
export function isAchieved({ goal, onlyObserved }: Aim, { exact, observed }: Finds): boolean {
  if (exact === undefined) return onlyObserved === true && observed?.ratio === 'inf';
  if (goal === undefined) return exact.ratio === 'inf';
  return compareRatios(parseRatio(exact.ratio), parseRatio(goal.ratio)) >= (goal.inclusive ? 0 : 1);
}

/** The additive constant in the model's units. */
export function additiveOf({ strict }: Aim, model: Model): Fraction {
  return new Fraction(strict?.additive ?? 0).mul(model.costScale);
}
