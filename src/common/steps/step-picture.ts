// What every picture of a step has in common. Exported pages run this too, so it imports only types.

import type { SideStep } from './side-step.js';

/** Whether a page was loaded that the cache does not show as new, because it was evicted in the same step. */
export function hidesLoad({ loads, entered }: SideStep): boolean {
  return loads.length > entered.length;
}

/**
 * The parts of a track that the excursion to `request` covers. One that passes the end of a circle has two, which reach
 * `overhang` positions beyond the ends, so that the way from the last position to the first can be seen.
 */
export function excursionStretches(
  { excursionFrom }: SideStep,
  request: number | null,
  length: number,
  overhang = 0,
): (readonly [from: number, to: number])[] {
  if (excursionFrom === undefined || request === null) return [];
  if (excursionFrom < request) return [[excursionFrom, request]];
  return [
    [excursionFrom, length - 1 + overhang],
    [-overhang, request],
  ];
}
