import type { Page } from '../../../kernel/page.js';
import type { ReorderingParams, WindowCache } from '../contract.js';
import { requireOnePage, type ServerPosition, visitInOrder } from './one-page.js';
import { optimalRoute } from './optimal-route.js';

/** The policies of Theorems 4 and 7 cut the sequence once in each group of l/2 requests, and plan from cut to cut. */
interface PlanState extends ServerPosition {
  /** The pages to visit at each coming arrival, up to the next cut. */
  plan: Page[][];
  /** The requests between that cut and the next group. */
  gap: number;
}

/** Chooses a cut in the last group of `requests`, which starts at index `group`, and plans the visits up to that cut. */
type PlanToCut = (requests: readonly Page[], group: number, from: Page | undefined) => Page[][];

export function noPlan(): PlanState {
  return { at: undefined, plan: [], gap: 0 };
}

/** `segment` is the length of a segment, and `formula` is twice that in terms of r. */
export function requireWholeSegments(params: ReorderingParams, segment: number, formula: string): string | undefined {
  const complaint =
    params.l % (2 * segment) === 0 ? undefined : `l to be a multiple of ${formula}, here ${2 * segment}`;
  return requireOnePage(params) ?? complaint;
}

/** Makes the moves that go with one arrival, and plans anew after a cut. */
export function followPlan(
  state: PlanState,
  page: Page,
  cache: WindowCache,
  params: ReorderingParams,
  planToCut: PlanToCut,
): void {
  if (state.plan.length === 0) {
    const visible = [page, ...cache.lookahead];
    const groupEnd = state.gap + params.l / 2;
    if (visible.length < groupEnd) {
      // The sequence ends inside the group, so all that remains is in sight.
      state.plan = optimalRoute({ from: state.at, requests: visible }, params.r_online, cache).visits;
    } else {
      state.plan = planToCut(visible.slice(0, groupEnd), state.gap, state.at);
      state.gap = groupEnd - state.plan.length;
    }
  }
  visitInOrder(state, state.plan.shift() as Page[], cache);
}

/** Where the segment with the least score starts, among those from `group` on. Ties go to the first. */
export function bestSegment(
  requests: readonly Page[],
  group: number,
  length: number,
  score: (segment: Page[]) => number,
): number {
  const count = (requests.length - group) / length;
  const starts = Array.from({ length: count }, (_, index) => group + index * length);
  const scores = starts.map((start) => score(requests.slice(start, start + length)));
  return starts[scores.indexOf(Math.min(...scores))];
}
