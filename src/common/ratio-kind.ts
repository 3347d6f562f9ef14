import type { Model } from '../kernel/model.js';

/** Which ratio a result is about. With no field set, it is the competitive ratio in the long run. */
export interface RatioKind {
  /** Set if the ratio holds on every single sequence, under a stated additive constant. */
  readonly strict?: boolean;
  /** On a problem with predictions: whether the ratio is the `consistency` or the `robustness`. */
  readonly quantity?: 'consistency' | 'robustness';
  /** For a game's consistency: the robustness that the policies must keep. */
  readonly robust?: string;
}

export function quantityOf({ rightPredictions, hasOnlyRightPredictions }: Model): RatioKind['quantity'] {
  if (hasOnlyRightPredictions) return 'consistency';
  return rightPredictions && 'robustness';
}

/** Such as `ratio` or `strict consistency`. */
export function ratioName({ strict, quantity }: RatioKind, plain = 'ratio'): string {
  return `${strict ? 'strict ' : ''}${quantity ?? plain}`;
}
