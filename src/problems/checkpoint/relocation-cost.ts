import type { Placement, Side, Track } from './track.js';

/** The least cost of moving a side's servers from one placement to another. */
export function relocationCost({ track, servers, mayFork }: Side, from: Placement, to: Placement): number {
  if (servers === 1) return track.travel(from[0], to[0]);
  return mayFork ? withForks(track, from, to) : withoutForks(track, from, to);
}

/** Each new position is reached from the closest one behind it, old or new. */
function withForks(track: Track, from: Placement, to: Placement): number {
  let total = 0;
  for (const target of new Set(to)) {
    const sources = [...from, ...to.filter((other) => other !== target)];
    total += Math.min(...sources.map((source) => track.travel(source, target)));
  }
  return total;
}

/** Some of the highest servers restart, or go round past 0. The others keep their order. */
function withoutForks(track: Track, from: Placement, to: Placement): number {
  const shifted = (shift: number): number =>
    from.reduce((sum, source, index) => sum + track.travel(source, to[(index + shift) % to.length]), 0);
  return Math.min(...from.map((_, shift) => shifted(shift)));
}
