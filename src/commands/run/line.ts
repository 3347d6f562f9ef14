import type { LineFields } from '../../common/line-fields.js';
import type { LassoFormula } from '../../common/notation/lasso-formula.js';
import type { Step, Timeline } from '../../common/steps/timeline.js';
import type { AdversaryKind } from '../../engines/adversary/setting.js';
import type { SequenceCosts } from '../../engines/run/sequence-costs.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { GatedLine } from '../observed-gate.js';

/** What one side paid when one request arrived, and how it stood afterwards. */
export interface ShownStep extends Step {
  /** What it gained, in a problem of gains. `cost` is then 0. */
  readonly gain?: number;
}

/** The value of the field `steps`. */
export interface ShownSteps extends Timeline {
  /** One for each request, with the policy's `Step` in `online` and the optimum's in `offline`. */
  readonly frames: readonly (Timeline['frames'][number] & Readonly<Record<'online' | 'offline', ShownStep>>)[];
  /** The costs and gains of steps are whole numbers, in units of 1/`costScale`. */
  readonly costScale: number;
}

/**
 * One policy at one point of the sweep. On a lasso, `online` and `offline` are the long-run costs of one turn of the
 * cycle.
 */
export interface RunLine
  extends Pick<LineFields, 'policy' | 'versus' | 'params' | 'versusParams' | 'objective' | 'names' | 'outsideState'>,
    SequenceCosts,
    GatedLine {
  /**
   * The `Lasso` that was played. Absent for a finite sequence, and for one that has a formula and is too long to list.
   */
  readonly witness?: Lasso;
  /** A `LassoFormula`, for a lasso with a renaming or a long one that was written with ranges. */
  readonly formula?: LassoFormula;
  /** Set if the state was not seen to repeat, so that the ratio is only growth that was observed. It proves nothing. */
  readonly observed?: true;
  /**
   * Set if `offline` is the cost of one repeating schedule. The optimum may pay less, so the true ratio is at least
   * `ratio`.
   */
  readonly lowerBound?: true;
  /** With `--steps`: both sides after each request. A lasso shows two turns. */
  readonly steps?: ShownSteps;
}

export type RunCosts = Omit<RunLine, 'policy' | 'params'>;

/** It has the fields of `run` too. */
export interface AdversaryLine extends RunLine {
  /** The name of the adversary. */
  readonly adversary: string;
  /** `fixed`, `adaptive` or `random`. */
  readonly kind: AdversaryKind;
  /** The seed, if the requests were drawn at random. */
  readonly seed?: number;
  /** Set if the policy is randomized, so that an adaptive strategy was shown only its likeliest state. */
  readonly guessed?: true;
  /**
   * The costs of longer and longer prefixes of the attack. Each has `requests`, `online`, `offline` and `ratio`, as in
   * `run`.
   */
  readonly convergence: readonly SequenceCosts[];
}
