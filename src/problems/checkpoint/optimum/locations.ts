import type { Sequence } from '../../../kernel/lasso.js';

/** The only places at which an optimal server need stop: 0 and the requested positions. */
export interface Locations {
  /** Ascending. */
  readonly points: readonly number[];
  /** For each request, the index of the last point at or before it. */
  readonly visits: Int32Array;
}

export function locationsOf(sequence: Sequence): Locations {
  const positions = new Int32Array(sequence.length + 1);
  positions.set(sequence);
  const points: number[] = [];
  for (const position of positions.sort()) {
    if (position !== points.at(-1)) points.push(position);
  }
  return snappedTo(points, sequence);
}

export function snappedTo(points: readonly number[], sequence: Sequence): Locations {
  const visits = new Int32Array(sequence.length);
  for (let time = 0; time < sequence.length; time++) {
    let low = 0;
    let high = points.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (points[middle] <= sequence[time]) low = middle;
      else high = middle;
    }
    visits[time] = low;
  }
  return { points, visits };
}
