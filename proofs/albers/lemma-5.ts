import { times } from './support/analysis.js';
import { defineLemma } from './support/lemma.js';
import { phasesOf } from './support/phases.js';

export default defineLemma(
  'Lemma 5',
  "Charge each entry of a page into the potential to the optimum's last eviction of it. No eviction is charged twice, and each lies in the phase of the entry or the one before.",
  (analysis) => {
    const phases = phasesOf(analysis);
    const used = new Set<number>();
    for (const [index, { begin, end }] of phases.entries()) {
      const earliest = phases[Math.max(0, index - 1)].begin;
      for (const time of times(begin, end)) {
        for (const page of analysis.newlyCharged(time)) {
          const eviction = analysis.lastEviction(page, time);
          if (used.has(eviction)) return `the eviction at time ${eviction} is charged again at time ${time}`;
          if (eviction < earliest) return `page ${page} enters at time ${time} but was evicted at time ${eviction}`;
          used.add(eviction);
        }
      }
    }
    return undefined;
  },
);
