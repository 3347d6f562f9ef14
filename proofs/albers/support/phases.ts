import { type Analysis, without } from './analysis.js';

export interface Phase {
  readonly begin: number;
  readonly end: number;
}

/** The partition in the proof of Theorem 1, which is built from the end of the sequence. */
export function phasesOf(analysis: Analysis): Phase[] {
  const { moments } = analysis;
  const phases: Phase[] = [];
  for (let end = analysis.times.length; end >= 1; end = phases[0].begin - 1) {
    const time = moments[end].recentFrom;
    const { online, offline } = moments[time - 1];
    const newest = without(online, moments[time].lookahead).at(-1);
    const isTypeOne = newest === undefined || offline.includes(newest);
    phases.unshift({ begin: isTypeOne ? time : analysis.lastEviction(newest, time - 1), end });
  }
  return phases;
}
