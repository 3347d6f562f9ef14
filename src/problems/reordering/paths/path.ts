/** The cost of going from one point to another. It obeys the triangle inequality. */
export type Distance<Point> = (from: Point, to: Point) => number;

/** The length of the path that leaves `from` and visits `stops` in order. */
export function pathLength<Point>(from: Point, stops: readonly Point[], distance: Distance<Point>): number {
  return stops.reduce((length, stop, index) => length + distance(index === 0 ? from : stops[index - 1], stop), 0);
}

/** Whether it costs the same to reach each of `targets` from `from` as from any other of them, as with weights. */
export function ignoresOrigin<Point>(from: Point, targets: readonly Point[], distance: Distance<Point>): boolean {
  return targets.every((to) => targets.every((other) => other === to || distance(other, to) === distance(from, to)));
}
