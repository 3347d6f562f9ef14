import { z } from 'zod';
import { type HuntStrategy, STRATEGIES } from '../../engines/hunt/settings.js';
import type { Lasso } from '../../kernel/lasso.js';
import type { Params } from '../../kernel/params.js';
import type { Verdict } from '../../kernel/verdict.js';
import { boundOption, commonOptions, paramsOption, policyOption, wholeNumber } from '../../runtime/options.js';

const LONGEST_SEQUENCE = 100_000;

export const huntOptions = commonOptions.extend({
  /** One policy, or several parted by commas. */
  policy: policyOption,
  params: paramsOption,
  /** `mutate` by default. */
  strategy: z.enum(STRATEGIES, `expected one of ${STRATEGIES.join(', ')}`).optional(),
  bound: boundOption,
  atLeast: boundOption,
  /** Look for finite sequences of at most `length` requests in place of lassos. */
  strict: z.boolean().optional(),
  length: wholeNumber(1, LONGEST_SEQUENCE).optional(),
  /** The b of a strict bound ALG ≤ c·OPT + b. */
  additive: boundOption,
  /** How many candidates to try. Without it or `time`, a hunt lasts 10 seconds. */
  evals: wholeNumber(1).optional(),
  seed: wholeNumber(0, 2 ** 31 - 1).default(1),
  /** Also change the sizes, costs or distances. */
  vary: z.boolean().optional(),
  /** Start from this adversary's attack. */
  adversary: z.string().min(1).optional(),
  /** Look for a sequence on which this policy costs something else, in place of a high ratio. */
  sameAs: policyOption.optional(),
  out: z.string().optional(),
});

export type HuntOptions = z.input<typeof huntOptions>;
export type CheckedHuntOptions = z.output<typeof huntOptions>;

export interface HuntLine {
  readonly policy: string;
  /** With `vary`, the instance on which the witness was found. */
  readonly params: Params;
  readonly strategy: HuntStrategy;
  /** The witness's ALG/OPT: the limit for a lasso. Null if there is no witness, and with `sameAs`. */
  readonly ratio: string | null;
  /** Shrunk and replayed. Null if a limit came before any evaluation, or `sameAs` found no difference. */
  readonly witness: Lasso | null;
  /** By request number, where the problem has words for its requests. */
  readonly names?: readonly string[];
  /** For one turn of the cycle, or for the whole of a finite sequence. */
  readonly online?: string;
  readonly offline?: string;
  /** Set if the ratio is only growth that was observed. */
  readonly observed?: true;
  /** The constant b of a strict hunt, and (ALG − b)/OPT where b is not 0. */
  readonly additive?: string;
  readonly adjusted?: string;
  readonly evaluated: number;
  readonly seed: number;
  /** Everything with at most this many requests was tried. */
  readonly covered?: number;
  /** With `sameAs`: the other policy, what it pays for the witness, and whether every pair of states was reached. */
  readonly sameAs?: string;
  readonly other?: string;
  readonly exhausted?: true;
  readonly verdict?: Verdict;
  /** The `run` command that reproduces the witness. */
  readonly command?: string;
  /** Why it ended early. Using up its time is no such reason, unless it was to cover a stated length. */
  readonly stopped?: string;
  readonly limit?: string;
}
