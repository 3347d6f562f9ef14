import type { Symmetry } from '../../kernel/symmetry.js';

const SHORT_SEQUENCES_TRIED = 3000;
const DELETIONS_TRIED = 600;

/** The shortest sequence found that `shows` a fault, given one that does. */
export function shortestShowing(
  known: readonly number[],
  symmetry: Symmetry,
  shows: (sequence: readonly number[]) => boolean,
): readonly number[] {
  const thinned = withDeletions(known, shows);
  const renaming = symmetry.name(thinned);
  const tidy = thinned.map((request) => renaming[request] ?? request);

  // Breadth first, so the first that shows it is a shortest.
  const queue: number[][] = [[]];
  for (const sequence of queue) {
    if (sequence.length >= thinned.length) break;
    if (shows(sequence)) return sequence;
    const room = SHORT_SEQUENCES_TRIED - queue.length;
    for (const request of symmetry.candidates(sequence).slice(0, room)) queue.push([...sequence, request]);
  }
  return shows(tidy) ? tidy : thinned;
}

function withDeletions(known: readonly number[], shows: (sequence: readonly number[]) => boolean): readonly number[] {
  let shortest = known;
  let tried = 0;
  for (let stretch = 2 ** Math.floor(Math.log2(known.length + 1)); stretch >= 1; stretch /= 2) {
    for (let start = shortest.length - stretch; start >= 0 && tried < DELETIONS_TRIED; start -= stretch) {
      const candidate = shortest.toSpliced(start, stretch);
      tried++;
      if (shows(candidate)) shortest = candidate;
    }
  }
  return shortest;
}
