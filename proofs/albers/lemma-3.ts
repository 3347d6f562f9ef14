import { defineLemma } from './support/lemma.js';

export default defineLemma('Lemma 3', 'A page that enters the potential weighs at most k − l − 1.', (analysis) => {
  const { k, l } = analysis;
  for (const time of analysis.times) {
    const heavy = analysis.newlyCharged(time).find((page) => analysis.weight(page, time) > k - l - 1);
    if (heavy !== undefined) return `page ${heavy} enters at time ${time} with weight ${analysis.weight(heavy, time)}`;
  }
  return undefined;
});
