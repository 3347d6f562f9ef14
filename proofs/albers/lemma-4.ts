import { defineLemma } from './support/lemma.js';

export default defineLemma(
  'Lemma 4',
  'The weight of a page that stays in the potential never rises, and falls when LRU(l) faults.',
  (analysis) => {
    const { moments } = analysis;
    for (const time of analysis.times) {
      const staying = moments[time].charged.filter((page) => moments[time - 1].charged.includes(page));
      for (const page of staying) {
        const fall = analysis.weight(page, time - 1) - analysis.weight(page, time);
        if (fall < (moments[time].onlineFault ? 1 : 0)) return `page ${page}'s weight falls by ${fall} at time ${time}`;
      }
    }
    return undefined;
  },
);
