import type { Verdict } from '../check/decide.js';

export const Exit = { done: 0, refuted: 1, badInput: 2, limit: 3, interrupted: 130, pipeClosed: 141 } as const;

const URGENCY = [Exit.interrupted, Exit.badInput, Exit.refuted, Exit.limit];

/** The exit code of a run whose parts had these. */
export function overallExit(codes: readonly number[]): number {
  return URGENCY.find((code) => codes.includes(code)) ?? Exit.done;
}

export function exitOf(verdict: Verdict | undefined): number {
  if (verdict === 'refuted') return Exit.refuted;
  return verdict === 'inconclusive' ? Exit.limit : Exit.done;
}
