import { formatBound } from '../common/numbers.js';
import { readBound } from '../kernel/expression/evaluate.js';
import type { Params } from '../kernel/model.js';
import type { ClaimPart } from '../registry/claim.js';

/** What a part claims at one point. */
export interface ClaimedValue {
  /** A bound, a figure or an exponent. Null for a property. */
  readonly claimed: string | null;
  /** How the truth is said to stand to it, such as `<=`. */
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
