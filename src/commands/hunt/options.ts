import { z } from 'zod';
import type { LineFields } from '../../common/line-fields.js';
import type { LassoFormula } from '../../common/notation/lasso-formula.js';
import { type HuntStrategy, STRATEGIES } from '../../engines/hunt/aim.js';
import type { Estimate } from '../../engines/run/sequence-costs.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Params } from '../../kernel/model.js';
import { commonOptions, flag, timeOption, toggle, wholeNumber } from '../../runtime/options.js';
import type { GatedLine } from '../observed-gate.js';
import { boundOption, nameOption, observedOption, paramsOption, seedOption, versusOption } from '../options.js';

const LONGEST_SEQUENCE = 100_000;

export const huntOptions = commonOptions.extend({
  /** One policy, or several separated by commas. */
  policy: nameOption,
  params: paramsOption,
  time: timeOption('10s, or none with --evals or an exhaustive --length'),
  versus: versusOption,
  bound: flag(boundOption, 'expression', 'claim that the ratio is at most this, and stop once that is refuted'),
  atLeast: flag(
    boundOption,
    'expression',
    'claim that the ratio is at least this. Without --bound, stop once it is reached',
  ),
  observed: observedOption,
  strategy: flag(
    z.enum(STRATEGIES, `expected one of ${STRATEGIES.join(', ')}`).optional(),
    'name',
    'how to search: mutate improves the best attacks so far, exhaustive tries everything from the shortest up, and property tries random requests (default: mutate)',
  ),
  evals: flag(wholeNumber(1).optional(), 'count', 'stop after trying this many candidates'),
  seed: flag(
    seedOption,
    'number',
    'the seed of the search. The same seed and --evals give the same result (default: 1)',
  ),
  strict: toggle('look for the worst finite sequence, in place of a cycle that repeats for ever. It needs --length'),
  length: flag(
    wholeNumber(1, LONGEST_SEQUENCE).optional(),
    'requests',
    'the most requests in a candidate, up to 100,000. It needs --strict, or the strategy exhaustive or property',
  ),
  additive: flag(
    boundOption,
    'constant',
    'with --strict, allow this constant: ALG <= bound * OPT + constant (default: 0)',
  ),
  vary: toggle('also search over other sizes, costs or distances, starting from the given ones'),
  adversary: flag(
    nameOption.optional(),
    'name',
    "start from this adversary's attack. Give its parameters beside the policy's",
  ),
  sameAs: flag(
    nameOption.optional(),
    'policy',
    'look for the shortest sequence on which this policy and the first have different costs, and exit with 1 if there is one',
  ),
  out: flag(z.string().optional(), 'file', 'save the witness, for run, check, replay and export'),
});

export type CheckedHuntOptions = z.output<typeof huntOptions>;

/** The worst requests that were found for one policy at one point of the sweep. */
export interface HuntLine
  extends Pick<LineFields, 'policy' | 'versus' | 'versusParams' | 'objective' | 'names' | 'assumes' | 'outsideState'>,
    GatedLine {
  /** All the parameters. With `--vary`, they are those of the instance on which the witness was found. */
  readonly params: Params;
  /** `mutate`, `exhaustive` or `property`. */
  readonly strategy: HuntStrategy;
  /** The witness's ratio, which for a lasso is the limit. Null if there is no witness, and with `--same-as`. */
  readonly ratio: string | null;
  /**
   * A `Lasso`, shrunk and then replayed. Null if none was found, or if it has a formula and more than 50,000 requests.
   */
  readonly witness: Lasso | null;
  /**
   * A `LassoFormula`, if the witness came from a family of attacks. The costs are then for one turn of this cycle, of
   * which `witness` may hold several.
   */
  readonly formula?: LassoFormula;
  /** The policy's cost for one turn of the cycle, or for the whole of a finite sequence. */
  readonly online?: string;
  /** The optimum's cost for the same requests. */
  readonly offline?: string;
  /** An `Estimate`, if `online` is the mean of random runs. */
  readonly estimate?: Estimate;
  /** An `Estimate`, if the second policy's cost is the mean of random runs. */
  readonly versusEstimate?: Estimate;
  /** Set if the state was not seen to repeat, so that the ratio is only growth that was observed. It proves nothing. */
  readonly observed?: true;
  /**
   * Set if `offline` is the cost of one repeating schedule. The optimum may pay less, so the true ratio is at least
   * `ratio`.
   */
  readonly lowerBound?: true;
  /** With `--strict`: the additive constant b. */
  readonly additive?: string;
  /** With `--strict`: (ALG − b)/OPT, if b is not 0. */
  readonly adjusted?: string;
  /** How many candidates were evaluated. Pass it to `--evals` to repeat a timed hunt. */
  readonly evaluated: number;
  /** The most requests in a candidate that was tried. A lasso counts its prefix and one turn. */
  readonly longestTried: number;
  /** The parameter that sets the policy's resources, such as `k`, to compare `longestTried` with. */
  readonly resource?: string;
  /** Set if nothing that was tried could have broken the claim. */
  readonly vacuous?: true;
  /** Set if no lasso was looked for, since no legal sequence has more requests than this. */
  readonly longest?: number;
  /** The seed of the search. */
  readonly seed: number;
  /** Every candidate with at most this many requests was tried. */
  readonly covered?: number;
  /** With `--same-as`: the second policy. */
  readonly sameAs?: string;
  /** With `--same-as`: what the second policy pays for the witness. */
  readonly other?: string;
  /** With `--same-as`: set if every pair of states was reached, so that the two agree on all sequences. */
  readonly exhausted?: true;
  /** The `run` command that reproduces the witness. */
  readonly command?: string;
  /** Why it ended early, in words. Using up its time is the normal end, unless it had to cover a stated `--length`. */
  readonly stopped?: string;
  /** Which limit that was: `interrupt`, `memory`, `size` or `time`. */
  readonly limit?: string;
}
