import { without } from './support/analysis.js';
import { defineLemma } from './support/lemma.js';
import { phasesOf } from './support/phases.js';

export default defineLemma(
  'Lemma 2',
  'Phase 0 has at most l + 1 distinct pages and every other has exactly l + 1. A page that only LRU(l) held before a phase, and that the phase does not request, weighs at most k − l − 2 after it.',
  (analysis) => {
    const { moments, k, l } = analysis;
    for (const [index, { begin, end }] of phasesOf(analysis).entries()) {
      const distinct = analysis.pagesIn(begin, end).length;
      if (index === 0 ? distinct > l + 1 : distinct !== l + 1) return `phase ${index} has ${distinct} distinct pages`;

      const { online, offline } = moments[begin - 1];
      const heavy = without(online, moments[begin].lookahead, offline).find(
        (page) => analysis.weight(page, end) > k - l - 2,
      );
      if (heavy !== undefined) return `page ${heavy} weighs ${analysis.weight(heavy, end)} after phase ${index}`;
    }
    return undefined;
  },
);
