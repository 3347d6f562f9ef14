export interface Space {
  readonly n: number;
  /** Rows separated by semicolons. Without it, the points 0 to n - 1 lie on a line. */
  readonly distances?: string;
}

export type Metric = readonly (readonly number[])[];

export function metricOf({ n, distances }: Space): Metric {
  if (distances !== undefined) return distances.split(';').map((row) => row.split(',').map(Number));
  return Array.from({ length: n }, (_, from) => Array.from({ length: n }, (_, to) => Math.abs(from - to)));
}

/** The condition of a metric that the distances break, if any. */
export function flawOf(space: Space): string | undefined {
  const metric = metricOf(space);
  if ([metric, ...metric].some(({ length }) => length !== space.n)) return 'n rows of n distances';
  for (const [a, row] of metric.entries()) {
    if (row[a] !== 0) return `a distance of 0 from point ${a} to itself`;
    for (const [b, distance] of row.entries()) {
      if (distance !== metric[b][a]) return `the same distance both ways between points ${a} and ${b}`;
      const via = row.findIndex((first, c) => first + metric[c][b] < distance);
      if (via >= 0) return `the triangle inequality to hold from point ${a} to ${b} through ${via}`;
    }
  }
  return undefined;
}

/** The least total distance that takes servers from some points to as many others. */
export function matchingCost(metric: Metric, from: readonly number[], to: readonly number[]): number {
  if (from.length === 0) return 0;
  const [first, ...rest] = from;
  const goingTo = (point: number, index: number): number =>
    metric[first][point] + matchingCost(metric, rest, to.toSpliced(index, 1));
  // In a metric, a server that is already on one of the points may as well stay.
  return to.includes(first) ? goingTo(first, to.indexOf(first)) : Math.min(...to.map(goingTo));
}
