import { defineClaim } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

export default defineClaim({
  statement: 'With α = 0.778, marking in blocks, with no lookahead, is (4H(k) + 9.011·r/k + 7.011)-competitive.',
  source: feder('Theorem 19'),
  policy: 'reordering/block-marking',
  when: ['s = k', 'alpha = 0.778', ...ONLY_OPTIMUM_REORDERS],
  requires: uniformPages,
  parts: {
    upper: { kind: 'upper', bound: '4*H(k) + 9.011*r/k + 7.011', grid: 'k=2 r=2..3', deep: 'k=2..3 r=2..4' },
    constants: {
      statement: "The proof's 2(2 − ln(1 − α))(r/(αk) + 1) is at most 9.011·r/k + 7.011.",
      kind: 'property',
      holds: (_, lab) => lab.holds('2*(2 - ln(1 - alpha)) * (r/(alpha*k) + 1) <= 9.011*r/k + 7.011'),
      grid: ['k=1000 r=1', 'k=2 r=1000'],
    },
  },
});
