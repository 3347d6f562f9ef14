import Fraction from 'fraction.js';
import { z } from 'zod';
import { lassoSchema } from '../../kernel/lasso.js';
import type { Model } from '../../kernel/model.js';
import { paramsSchema } from '../../kernel/model.js';
import { compareRatios, fractionText, parseRatio, ratioText } from '../../kernel/ratio.js';
import { lengthOf } from '../witness/shrink-lasso.js';

/** What a hunt looks for, as data. */
export const aimSchema = z.object({
  /** Present if it looks for finite sequences of at most `length`, ranked by (ALG − `additive`)/OPT. */
  strict: z.object({ length: z.int().min(1), additive: fractionText }).optional(),
  /** It ends at an exact ratio above this, or equal to it if `inclusive`. */
  goal: z.object({ ratio: fractionText, inclusive: z.boolean() }).optional(),
});

export type Aim = z.infer<typeof aimSchema>;

/** A witness that is not yet shrunk or replayed. */
const findSchema = z.object({
  params: paramsSchema,
  witness: lassoSchema,
  /** What it is ranked by. If exact, the witness's ratio is at least this. */
  ratio: ratioText,
});

export type Find = z.infer<typeof findSchema>;

/** Growth that was only observed never displaces an exact ratio, so the two are kept apart. */
export const findsSchema = z.object({ exact: findSchema.optional(), observed: findSchema.optional() });

export type Finds = z.infer<typeof findsSchema>;

/** The higher ratio, then the shorter witness, then the earlier find. */
export function betterOf(earlier: Find | undefined, later: Find | undefined): Find | undefined {
  if (earlier === undefined || later === undefined) return earlier ?? later;
  const order = compareRatios(parseRatio(later.ratio), parseRatio(earlier.ratio));
  return order > 0 || (order === 0 && lengthOf(later.witness) < lengthOf(earlier.witness)) ? later : earlier;
}

export function leaderOf({ exact, observed }: Finds): Find | undefined {
  if (exact === undefined || observed === undefined) return exact ?? observed;
  return compareRatios(parseRatio(observed.ratio), parseRatio(exact.ratio)) > 0 ? observed : exact;
}

/** Whether there is nothing left to look for. */
export function isAchieved({ goal }: Aim, { exact }: Finds): boolean {
  if (exact === undefined) return false;
  if (goal === undefined) return exact.ratio === 'inf';
  return compareRatios(parseRatio(exact.ratio), parseRatio(goal.ratio)) >= (goal.inclusive ? 0 : 1);
}

/** The additive constant in the model's units. */
export function allowanceOf({ strict }: Aim, model: Model): Fraction {
  return new Fraction(strict?.additive ?? 0).mul(model.costScale);
}
