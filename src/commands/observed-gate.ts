import type { Verdict } from '../check/decide.js';
import { Exit, exitOf } from './command.js';

/** The fields of a line that `--observed` is about. */
export interface GatedLine {
  /** The verdict on the claimed bounds, if any were given. */
  readonly verdict?: Verdict;
  /** Set if `--observed` makes the exit code 1, because growth that was only observed or sampled is above the bound. */
  readonly observedAbove?: true;
}

export const OBSERVED_ABOVE = 'what was observed is above the bound, which --observed counts as a failure';

/** `observedAbove` for a result that `seemsAbove` its bound. */
export function gate(
  { observed }: { readonly observed?: boolean },
  verdict: Verdict | undefined,
  seemsAbove?: boolean,
): true | undefined {
  return (observed && seemsAbove && verdict === 'inconclusive') || undefined;
}

export function gatedExit({ verdict, observedAbove }: GatedLine): number {
  return observedAbove ? Exit.refuted : exitOf(verdict);
}
