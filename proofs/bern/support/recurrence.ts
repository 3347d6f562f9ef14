/**
 * The one-server function C_i of Section 9 after all of `requests`, without the fixed costs.
 * It is sampled `fineness` times per unit of the circle, and its values are in the same small steps.
 */
export function oneServerCosts(requests: readonly number[], m: number, fineness = 1): number[] {
  const points = m * fineness;
  const distance = (from: number, to: number): number => (to - from + points) % points;
  let costs = Array.from({ length: points }, (_, point) => point);
  for (const request of requests) {
    const at = request * fineness;
    const fromRequest = costs[at];
    costs = costs.map((cost, point) => Math.min(cost + distance(point, at), fromRequest + distance(at, point)));
  }
  return costs;
}

/** The slope of C_i on each step round the circle. The last is the step back to 0, where it may jump. */
export function slopesOf(requests: readonly number[], m: number): number[] {
  // Pieces are lines with whole coefficients whose slopes differ by at most i + 1, so they meet on this grid.
  const fineness = requests.reduce((product, _, index) => product * (index + 2), 2);
  const costs = oneServerCosts(requests, m, fineness);
  return costs.map((cost, point) => costs[(point + 1) % costs.length] - cost);
}

/** With `joined`, a line that runs on through 0 is one piece. */
export function countPieces(slopes: readonly number[], joined: boolean): number {
  const inside = slopes.slice(0, -1);
  const pieces = inside.filter((slope, index) => slope !== inside[index - 1]).length;
  const runsOn = slopes[0] === slopes.at(-1) && slopes[0] === slopes.at(-2);
  return joined && runsOn ? pieces - 1 : pieces;
}
