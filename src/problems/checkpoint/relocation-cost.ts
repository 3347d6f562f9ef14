import type { CheckpointSide, Placement, Track } from './track.js';

/** The least cost of moving a side's servers from one placement to another. */
export function relocationCost({ track, servers, mayFork }: CheckpointSide, from: Placement, to: Placement): number {
  if (servers === 1) return track.travel(from[0], to[0]);
  if (mayFork) return withForks(track, from, to);
  return track.circular ? roundTheCircle(track, from, to) : alongTheLine(from, to);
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

/** No server need pass another, so they keep their order round the circle. */
function roundTheCircle(track: Track, from: Placement, to: Placement): number {
  const shifted = (shift: number): number =>
    from.reduce((sum, source, index) => sum + track.distance(source, to[(index + shift) % to.length]), 0);
  return Math.min(...from.map((_, shift) => shifted(shift)));
}

/** From the top down, a server takes the highest open target if that is not behind it. The others restart. */
function alongTheLine(from: Placement, to: Placement): number {
  let total = to.reduce((sum, target) => sum + target, 0);
  let open = to.length - 1;
  for (const source of from.toReversed()) {
    if (source > to[open]) continue;
    total -= source;
    open--;
  }
  return total;
}
