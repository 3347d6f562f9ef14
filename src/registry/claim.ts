import type Fraction from 'fraction.js';
import { z } from 'zod';
import { code } from '../common/definition-fields.js';
import type { Adversary } from '../engines/adversary/definition.js';
import type { Policy, Problem } from '../kernel/model.js';
import type { Page } from '../kernel/page.js';
import { numbersAsText, type WithNumbers } from './claim-numbers.js';
import type { ClaimParams, ClaimRequest, Lab } from './lab.js';

// Each field of a claim is declared once, as a schema. The types that authors see follow from those.

type Fields<Shape extends z.ZodRawShape> = Readonly<z.output<z.ZodObject<Shape>>>;

/** A schema checks only that these are functions. As methods, they let an author narrow the arguments' types. */
interface ClaimCode {
  requires(params: ClaimParams): string | undefined;
  potential(state: never, offline: readonly Page[], params: ClaimParams, ...sides: never[]): number | string;
  holds(sequence: readonly ClaimRequest[], lab: Lab): boolean | string;
  compute(lab: Lab): number | string | Fraction;
}

export const text = z.string().min(1);
export const lines: z.ZodType<string | readonly string[]> = z.union(
  [text, z.array(text).min(1)],
  'expected text, or a list of texts',
);
const reference: z.ZodType = z.union(
  [text, z.looseObject({ name: text })],
  'expected a name, a path or the thing itself',
);
export const policyReference = reference as z.ZodType<string | Policy>;
const adversaryReference = reference as z.ZodType<string | Adversary>;

/** What a claim and each of its parts may say. A part inherits what it leaves out. */
export const settingFields = {
  /** The claim, or this part of it, in plain words. */
  statement: text.optional(),
  /** A built-in policy's name, a path from the claim's file, or the policy itself. */
  policy: policyReference.optional(),
  /** The problem, given in the same ways. It is needed where there is no policy. */
  problem: (reference as z.ZodType<string | Problem>).optional(),
  /** One comparison such as `1 <= l <= k - 2`, or a list of them. A point outside them is `skipped`. */
  when: lines.optional(),
  /** For conditions that are not comparisons: returns the one that these parameters break. */
  requires: code.optional() as z.ZodOptional<z.ZodType<ClaimCode['requires']>>,
  /** The parameters to check, as on the command line, such as `k=3..5 l=1..k-2`. Give one row or a list. */
  grid: lines.optional(),
  /** A larger grid, which `--deep` uses in place of `grid`. */
  deep: lines.optional(),
  /**
   * Parameters of the claim itself, such as a length. One that the problem or a policy also has must have the same
   * value there.
   */
  params: (z.record(z.string(), z.instanceof(z.ZodType)) as z.ZodType<z.ZodRawShape>).optional(),
  /** Records that the statement is false, and how. It must then be refuted at every point of its grids. */
  erratum: text.optional(),
  /**
   * A remark on the source that is not an error in it. The statement must hold, and the note is shown with its verdict.
   */
  note: text.optional(),
  /** Records why the check cannot settle it, so that `inconclusive` does not fail the run. */
  open: text.optional(),
  /**
   * Names a `theorem` in Lean, and says which parameters it `covers`. `verify` shows it, does not check it, and bases
   * no verdict on it.
   */
  lean: z.strictObject({ theorem: text, covers: text }).readonly().optional(),
};

/** By kind of check: its own fields. */
export const checkFields = {
  /**
   * The policy's ratio is at most `bound`. `verify` computes the exact ratio, and hunts for a counterexample if that is
   * too large.
   */
  upper: {
    kind: z.literal('upper'),
    /** The upper bound, as an expression over the parameters. */
    bound: text,
    /** Makes it strict: ALG ≤ bound · OPT + additive, on every sequence. */
    additive: text.optional(),
    /** Another policy to measure against, in place of the optimum. */
    versus: policyReference.optional(),
    /** Says why no proof is tried, where the states are known to be too many. There is then only a hunt. */
    huntOnly: text.optional(),
    /** Also hunts over other sizes, costs or distances. */
    vary: z.boolean().optional(),
  },
  /**
   * The policy's ratio is at least `bound`. `verify` tries the adversary's lasso, then the exact ratio, and then a
   * hunt.
   */
  tight: {
    kind: z.literal('tight'),
    /** The lower bound, as an expression over the parameters, or `'inf'`. */
    bound: text,
    /** Makes it about the strict ratio: ALG ≤ c · OPT + additive fails on some sequence for every smaller c. */
    additive: text.optional(),
    /** The construction that is said to show it: a name, a path or the adversary itself. */
    adversary: adversaryReference.optional(),
    /**
     * Claims that this very adversary reaches the bound, so that falling short refutes the claim. Otherwise any attack
     * may reach it.
     */
    aboutAdversary: z.boolean().optional(),
  },
  /**
   * Every policy's ratio is at least `bound`. `verify` solves the adversary against the best reply, and then the whole
   * game. Name a `problem`, and no `policy`.
   */
  lower: {
    kind: z.literal('lower'),
    /** The lower bound, as an expression over the parameters. */
    bound: text,
    /** Makes it about strict ratios: no policy has ALG ≤ c · OPT + additive for a smaller c. */
    additive: text.optional(),
    /** In a strict claim: makes it about the consistency of the policies that have this robustness. */
    robust: text.optional(),
    /** The construction that is said to force it. Without one, the whole game is solved. */
    adversary: adversaryReference.optional(),
    /** Whether the bound is claimed for randomized policies too. */
    randomized: z.boolean().optional(),
    /** Claims that this very adversary forces the bound, so that a policy which escapes it refutes the claim. */
    aboutAdversary: z.boolean().optional(),
  },
  /** ALG + ΔΦ ≤ bound · OPT at every step, for a potential Φ that you write. `verify` checks every transition. */
  potential: {
    kind: z.literal('potential'),
    /** The ratio that the potential proves, as an expression over the parameters. */
    bound: text,
    /**
     * Φ: a whole number or exact text such as `'3/2'`, from the policy's state and what the optimum holds.
     * On a problem made with `defineProblem`, a fourth argument `{ online, offline }` has its states of both sides.
     */
    potential: code as z.ZodType<ClaimCode['potential']>,
  },
  /**
   * Something holds on each instance. `verify` tries every legal sequence if there are few, and otherwise the short
   * ones and random ones. It tries one way of naming the pages, so `holds` must not depend on their numbers where the
   * problem does not.
   */
  property: {
    kind: z.literal('property'),
    /**
     * The instances are all sequences of up to `length` requests, with up to `distinct` different ones. Without this
     * field, the parameters are the whole instance.
     */
    sequences: z.strictObject({ distinct: text, length: text }).readonly().optional(),
    /** Returns `true` if the property holds, and otherwise `false` or words for what went wrong. */
    holds: code as z.ZodType<ClaimCode['holds']>,
  },
  /** A number is as the source prints it. `verify` computes it. */
  figure: {
    kind: z.literal('figure'),
    /** The printed number, as an expression. Start it with `<=`, `<`, `>=` or `>` unless equality is meant. */
    printed: text,
    /** Returns the true number: a whole number, a cost from the lab, or exact text such as `'7/3'`. */
    compute: code as z.ZodType<ClaimCode['compute']>,
    /**
     * Says what the source leaves out that the number depends on. A mismatch is then `inconclusive`, and not `refuted`.
     */
    unstated: text.optional(),
  },
  /**
   * The ratio grows as a power of `over`. It is the policy's ratio, or without a policy the best that any can have.
   * `verify` fits a line to the logarithms of exact ratios. The verdict is `unrefuted` if the slope is within a quarter
   * of what is claimed, and otherwise `inconclusive`. It is never `proved`, and is `refuted` only if a ratio that
   * should be bounded is infinite.
   */
  trend: {
    kind: z.literal('trend'),
    /** The expression that grows along each row of the grid, such as `m`. */
    over: text,
    /** The ratio is Ω(over^atLeast). The exponent must be the same along each row. */
    atLeast: text.optional(),
    /** The ratio is O(over^atMost). */
    atMost: text.optional(),
  },
};

export const headingFields = {
  /** The claim in plain words. */
  statement: text,
  /** Where it is from: the author, the title and the theorem. */
  source: text.optional(),
  /** Set for a result that the source does not have. Without `lean`, it is claimed only at the parameters checked. */
  notInSource: z.boolean().optional(),
};

type ClaimHeading = Fields<typeof headingFields>;
type ClaimSetting = Fields<typeof settingFields>;
type ChecksByKind = { [Of in keyof typeof checkFields]: Fields<(typeof checkFields)[Of]> };
type Kind = keyof ChecksByKind;

/** A check of one kind, or of any. */
export type Check<Of extends Kind = Kind> = Of extends Kind ? ChecksByKind[Of] : never;

export type ClaimPart = ClaimSetting & Check;

/** The fields of a check, which a claim and its parts may share out between them. */
type SomeOf<Each> = Each extends Check ? Partial<Each> : never;

type ClaimParts = {
  /** Named parts, in a claim that has several. Each has its own verdict, and inherits the fields that it leaves out. */
  readonly parts: Readonly<Record<string, ClaimSetting & SomeOf<Check>>>;
};

export type Claim = ClaimSetting & ClaimHeading & (Check | (ClaimParts & SomeOf<Check>));

/**
 * Defines a claim. Export the result as the default of a file, and pass that file's path to `verify`. A claim has a
 * `kind`, which adds fields of its own. A field that would have no effect is an error.
 *
 * A field that takes an expression also takes a number, which is read exactly as it is written: `0.1` is 1/10, `4 / 3`
 * is 4/3, and `Infinity` is `'inf'`.
 */
export function defineClaim(claim: WithNumbers<Claim>): Claim {
  return numbersAsText(claim) as Claim;
}
