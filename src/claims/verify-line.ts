import type { Verdict } from '../check/decide.js';
import type { LineFields } from '../common/line-fields.js';
import { formatBound } from '../common/numbers.js';
import { readBound } from '../kernel/expression/evaluate.js';
import type { Params } from '../kernel/model.js';
import type { ClaimPart } from '../registry/claim.js';
import type { Result } from '../settle/result.js';

/** What is known of a check before it runs. */
export interface CheckHeading extends ClaimedValue, Pick<LineFields, 'versusParams'> {
  /** The name of the claim, or the path of its file. */
  readonly claim: string;
  /** The name of the part, if the claim has several. */
  readonly part?: string;
  /** The kind of claim, such as `upper`. */
  readonly kind: ClaimPart['kind'];
  /** All the parameters. A trend shows the values that it runs over as a list. */
  readonly params: Params;
  /** The parameters that the grid or you set, as on the command line. */
  readonly point: string;
  /** How the statement is wrong, if it is recorded as false. */
  readonly erratum?: string;
  /** A remark on the source that is no erratum. */
  readonly note?: string;
  /** Why it cannot be settled, if it is recorded as open. */
  readonly open?: string;
  /**
   * The `theorem` in Lean that the claim names, and the parameters that it `covers`. The verdict does not rest on it.
   */
  readonly lean?: { readonly theorem: string; readonly covers: string };
  /** Set if the source does not have this result. Without `lean`, it is claimed only at the parameters checked. */
  readonly notInSource?: boolean;
}

/** One part of one claim at one point of its grid. */
export interface VerifyLine
  extends CheckHeading,
    Pick<Result, 'method' | 'assumes' | 'witness' | 'formula' | 'detail' | 'stopped'>,
    Pick<LineFields, 'names'> {
  /** `proved`, `confirmed`, `refuted`, `unrefuted`, `inconclusive` or `skipped`. */
  readonly verdict: Verdict;
  /** The ratio that was reached, a figure's value, or a trend's fitted exponent after `~`. */
  readonly achieved: string | null;
  /** For a bound: the best upper bound that was shown for the same ratio. */
  readonly upper?: string;
  /** For a bound that stands: how far `achieved` is from it. */
  readonly slack?: string;
  /** Whether the ratio is known to equal the bound, or known not to. Absent if it is not known. */
  readonly tight?: boolean;
  /** The parameters that the witness is for, if a hunt varied them. */
  readonly instance?: Params;
  /**
   * False if the line fails the run: it is refuted or inconclusive with no record of that, or an erratum was not
   * refuted.
   */
  readonly expected: boolean;
  /** With `--out`: the file that holds its certificate or witness. */
  readonly file?: string;
}

export function titleOf({ claim, part }: Pick<CheckHeading, 'claim' | 'part'>): string {
  return part === undefined ? claim : `${claim}:${part}`;
}

/** The `label` of its progress. */
export function labelOf(heading: CheckHeading): string {
  return `${titleOf(heading)} ${heading.point}`;
}

/** The points of a trend as one: `k=1 m=4,8,16`. */
export function mergedParams(points: readonly Params[]): Params {
  const merged = Object.entries(points[0]).map(([name, first]) => {
    const values = new Set(points.map((point) => point[name]));
    return [name, values.size === 1 ? first : [...values].join()];
  });
  return Object.fromEntries(merged);
}

/** What a part claims at one point. */
export interface ClaimedValue {
  /** The value of the claimed bound, figure or exponent. Null for a property. */
  readonly claimed: string | null;
  /** How the true value is said to compare with `claimed`, such as `<=`. */
  readonly relation: string | null;
}

const LEADING_RELATION = /^\s*(<=|>=|<|>|≤|≥)?(.*)$/s;

export function printedFigure(printed: string): { relation: string; expression: string } {
  const [, relation = '=', expression] = LEADING_RELATION.exec(printed) ?? [];
  return { relation, expression };
}

export function claimedValue(part: ClaimPart, params: Params): ClaimedValue {
  const claim = (relation: string, expression: string): ClaimedValue => ({
    relation,
    claimed: formatBound(readBound(expression, params)),
  });
  switch (part.kind) {
    case 'upper':
    case 'potential':
      return claim('<=', part.bound);
    case 'tight':
      return part.bound === 'inf' ? { relation: '=', claimed: 'inf' } : claim('>=', part.bound);
    case 'lower':
      return claim('>=', part.bound);
    case 'figure': {
      const { relation, expression } = printedFigure(part.printed);
      return claim(relation, expression);
    }
    case 'trend':
      if (part.atLeast === undefined) return claim('<=', part.atMost ?? '');
      return claim(part.atLeast === part.atMost ? '=' : '>=', part.atLeast);
    case 'property':
      return { relation: null, claimed: null };
  }
}
