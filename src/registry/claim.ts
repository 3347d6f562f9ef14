import type Fraction from 'fraction.js';
import type { z } from 'zod';
import type { Adversary } from '../engines/adversary/definition.js';
import type { Policy, Problem } from '../kernel/model.js';
import type { Page } from '../kernel/page.js';
import type { ClaimParams, Lab } from './lab.js';

/** Parameters as on the command line, such as `k=3..5 l=1..k-2`. Several rows are checked one after another. */
type Grid = string | readonly string[];

/** What a claim and each of its parts may say. A part inherits what it leaves out. */
interface Setting {
  /** In plain words. */
  readonly statement?: string;
  /** A built-in's name, a path from the claim's file, or the policy itself. */
  readonly policy?: string | Policy;
  /** Needed where there is no policy. */
  readonly problem?: string | Problem;
  /** Side conditions such as `l <= k - 2`. A point outside them is `skipped`. */
  readonly when?: string | readonly string[];
  /** For conditions that are no comparison: returns the one that these parameters break. */
  requires?(params: ClaimParams): string | undefined;
  readonly grid?: Grid;
  /** For `--deep`, in place of `grid`. */
  readonly deep?: Grid;
  /** Parameters of the claim's own, such as a length. */
  readonly params?: z.ZodRawShape;
  /** Records that the statement is false, and how. It must then be refuted at every point of its grids. */
  readonly erratum?: string;
  /** Records why the check cannot settle it, so that `inconclusive` does not fail the run. */
  readonly open?: string;
}

/** The policy's ratio is at most `bound`. */
export interface UpperCheck {
  readonly kind: 'upper';
  readonly bound: string;
  /** Makes it strict: ALG ≤ bound · OPT + additive, on every sequence. */
  readonly additive?: string;
  /** Another policy to measure against, in place of the optimum. */
  readonly versus?: string | Policy;
  /** Why no proof is tried, where the states are known to be too many. It is only hunted. */
  readonly huntOnly?: string;
  /** Also hunts over other sizes, costs or distances. */
  readonly vary?: boolean;
}

/** The policy's ratio is at least `bound`. */
export interface TightCheck {
  readonly kind: 'tight';
  readonly bound: string;
  /** The construction that is said to show it: a name, a path or the adversary itself. */
  readonly adversary?: string | Adversary;
  /** Claims that this very adversary reaches the bound. Otherwise any attack may stand in for it. */
  readonly aboutAdversary?: boolean;
}

/** Every policy's ratio is at least `bound`. */
export interface LowerCheck {
  readonly kind: 'lower';
  readonly bound: string;
  /** Makes it about strict ratios: no policy has ALG ≤ c · OPT + additive for a smaller c. */
  readonly additive?: string;
  /** The construction that is said to force it. Without one, the whole game is solved. */
  readonly adversary?: string | Adversary;
  /** Whether it covers randomized policies too. That needs a random adversary. */
  readonly randomized?: boolean;
  /** Claims that this very adversary forces the bound, so that a policy which escapes it refutes the claim. */
  readonly aboutAdversary?: boolean;
}

/** ALG + ΔΦ ≤ bound · OPT on every transition. */
export interface PotentialCheck {
  readonly kind: 'potential';
  readonly bound: string;
  /** Φ: a whole number or exact text such as `'3/2'`, from the policy's state and what the optimum holds. */
  potential(state: never, offline: readonly Page[], params: ClaimParams): number | string;
}

/** Something holds on every finite instance. */
export interface PropertyCheck {
  readonly kind: 'property';
  /**
   * The instances: all sequences of up to `length` over `distinct` requests, both expressions.
   * Without it, the parameters are the whole instance.
   */
  readonly sequences?: { readonly distinct: string; readonly length: string };
  /** Returns `true`, or else `false` or words for what went wrong. */
  holds(sequence: readonly number[], lab: Lab): boolean | string;
}

/** A printed number. */
export interface FigureCheck {
  readonly kind: 'figure';
  /** An expression, after `<=`, `<`, `>=` or `>` unless equality is meant. */
  readonly printed: string;
  /** A whole number, a cost from the lab, or exact text such as `'7/3'`. */
  compute(lab: Lab): number | string | Fraction;
  /** Set if the source leaves out something that the number hangs on. A mismatch is then `inconclusive`. */
  readonly unstated?: string;
}

/** How the ratio grows: the policy's, or without a policy the best that any can have. Never `proved`. */
export interface TrendCheck {
  readonly kind: 'trend';
  /** The expression that grows along each row of the grid, such as `m`. */
  readonly over: string;
  /** The ratio is Ω(over^atLeast) and O(over^atMost). Each is an expression. */
  readonly atLeast?: string;
  readonly atMost?: string;
}

export type Check = UpperCheck | TightCheck | LowerCheck | PotentialCheck | PropertyCheck | FigureCheck | TrendCheck;

export type ClaimPart = Setting & Check;

interface Heading extends Setting {
  readonly statement: string;
  /** Author, title and theorem. */
  readonly source?: string;
  /** Set for a result that the source does not have. It is claimed only at the parameters checked. */
  readonly notInSource?: boolean;
}

/** The fields of a check, which a claim and its parts may share out between them. */
type SomeOf<Each> = Each extends Check ? Partial<Each> : never;

type Parts = { readonly parts: Readonly<Record<string, Setting & SomeOf<Check>>> } & SomeOf<Check>;

export type Claim = Heading & (Check | Parts);

/** Defines a claim. Export the result as the default of a file, and pass that file's path to `verify`. */
export function defineClaim(claim: Claim): Claim {
  return claim;
}
