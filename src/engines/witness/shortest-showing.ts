import type { Model } from '../../kernel/model.js';
import { shrinkWhile } from './shrink-lasso.js';

const SHORT_SEQUENCES_TRIED = 3000;
const REQUESTS_TO_TRY = 120_000;

/** The shortest sequence found that `shows` a fault, given one that does. */
export function shortestShowing(known: readonly number[], model: Model, shows: (tried: number[]) => boolean): number[] {
  const thinned = shrinkWhile(model, { prefix: [...known], cycle: [] }, ({ prefix }) => shows(prefix), REQUESTS_TO_TRY);
  return shortestFirst(model, SHORT_SEQUENCES_TRIED, thinned.prefix.length - 1).find(shows) ?? thinned.prefix;
}

/** The first `most` sequences on requests below `distinct`: one of each class that differ only by a renaming. */
export function shortestFirst(model: Model, most: number, longest: number, distinct = Infinity): number[][] {
  const atStart = model.offline.mentions(model.offline.start);
  const all: number[][] = [[]];
  for (const sequence of all) {
    if (all.length === most || sequence.length >= longest) break;
    const requests = model.symmetry.candidates([...atStart, ...sequence]).filter((request) => request < distinct);
    for (const request of requests.slice(0, most - all.length)) all.push([...sequence, request]);
  }
  return all;
}
