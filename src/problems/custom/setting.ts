import { z } from 'zod';
import type { Params } from '../../kernel/model.js';

/** The parameter that every problem with `rightPredictions` has. */
export const PREDICTIONS = {
  predictions: z
    .enum(['any', 'right'])
    .optional()
    .describe('with right, the adversary may use only sequences whose predictions are right; any by default'),
};

export const ONLY_RIGHT: Params = { predictions: 'right' };

/** A user's problem's parameters at one point. */
export interface Setting {
  readonly params: Params;
  /** What the functions of each side are given. They are one object if the sides have equal resources. */
  readonly online: Params;
  readonly offline: Params;
}

/** No rule and no policy may learn whether the predictions are sure to be right. */
export function withoutPredictions(definition: { readonly rightPredictions?: unknown }, params: Params): Params {
  if (definition.rightPredictions === undefined) return params;
  const { predictions: _, ...others } = params;
  return Object.freeze(others);
}
