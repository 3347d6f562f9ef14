import { type Analysis, times } from './support/analysis.js';
import { defineLemma } from './support/lemma.js';
import { type Phase, phasesOf } from './support/phases.js';

export default defineLemma(
  'Lemma 6 (misprinted in some copies as a second Lemma 3)',
  "In phase 0, LRU(l) pays what the optimum pays. In any other it pays at most the optimum's cost, plus the optimum's uncharged evictions in the phase before, plus the sum of W(t), which the paper's equation (1) defines.",
  (analysis) => {
    const { moments } = analysis;
    const charged = analysis.times.flatMap((time) =>
      analysis.newlyCharged(time).map((page) => analysis.lastEviction(page, time)),
    );
    const isUncharged = (time: number): boolean =>
      analysis.evictedByOptimum(time) !== undefined && !charged.includes(time);

    const phases = phasesOf(analysis);
    for (const [index, phase] of phases.entries()) {
      const excess = sumOver(phase, (time) => Number(moments[time].onlineFault) - Number(moments[time].offlineFault));
      if (index === 0 && excess !== 0) return `the costs differ by ${excess} in phase 0`;
      if (index === 0) continue;
      const uncharged = sumOver(phases[index - 1], (time) => Number(isUncharged(time)));
      const allowed = uncharged + sumOver(phase, (time) => saving(analysis, time));
      if (excess > allowed)
        return `LRU(l) pays ${excess} more than the optimum in phase ${index}, not at most ${allowed}`;
    }
    return undefined;
  },
);

/** W(t), from the paper's equation (1). */
function saving(analysis: Analysis, time: number): number {
  const rise = analysis.potential(time) - analysis.potential(time - 1);
  return (analysis.k - analysis.l - 1) * analysis.newlyCharged(time).length - rise;
}

function sumOver({ begin, end }: Phase, term: (time: number) => number): number {
  return times(begin, end).reduce((sum, time) => sum + term(time), 0);
}
