import { type Claim, defineClaim } from 'worstcase';
import { LENGTH } from '../../support/sequences.js';
import { Analysis } from './analysis.js';
import { albers, CONDITIONS } from './source.js';

/** A lemma of the proof of Theorem 1. `breach` says how a sequence breaks it, if it does. */
export function defineLemma(
  where: string,
  statement: string,
  breach: (analysis: Analysis) => string | undefined,
): Claim {
  return defineClaim({
    statement,
    source: albers(where),
    kind: 'property',
    problem: 'paging',
    when: CONDITIONS,
    params: LENGTH,
    sequences: { distinct: 'k + 2', length: 'length' },
    holds(sequence, lab) {
      // The proof assumes at least l + 1 distinct pages.
      if (new Set(sequence).size <= lab.params.l) return true;
      return breach(new Analysis(sequence, lab)) ?? true;
    },
    grid: ['k=3 l=1 length=7', 'k=4 l=2 length=30'],
    deep: ['k=3..4 l=1..k-2 length=9', 'k=3..6 l=1..k-2 length=60'],
  });
}
