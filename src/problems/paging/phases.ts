import type { Sequence } from '../../kernel/problem.js';

/** Where the k-phases start: each is as long as it can be with `k` distinct pages. */
export function phaseStarts(sequence: Sequence, k: number): number[] {
  const starts: number[] = [];
  const inPhase = new Set<number>();
  for (let time = 0; time < sequence.length; time++) {
    if (inPhase.size === k && !inPhase.has(sequence[time])) inPhase.clear();
    if (inPhase.size === 0) starts.push(time);
    inPhase.add(sequence[time]);
  }
  return starts;
}
