import type { Named, Policy } from '../../../kernel/model.js';
import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';
import type { WindowCache } from '../contract.js';
import { requireOnePage, type ServerPosition, visitInOrder } from './one-page.js';
import { optimalRoute } from './optimal-route.js';

/** The policies of Theorems 4 and 7 cut the sequence once in each group of l/2 requests, and plan from cut to cut. */
interface PlanState extends ServerPosition {
  /** The pages to visit at each coming arrival, up to the next cut. */
  plan: Page[][];
  /** The requests between that cut and the next group. */
  gap: number;
}

interface CuttingRule extends Pick<Named, 'name' | 'summary'> {
  /** A group must hold whole segments of this length. `formula` is twice that in terms of r, for messages. */
  segment(r: number): number;
  readonly formula: string;
  /** Chooses a cut in the last group of `requests`, which starts at index `group`, and plans the visits up to it. */
  planToCut(requests: readonly Page[], group: number, from: Page | undefined, r: number, cache: WindowCache): Page[][];
}

export function cuttingPolicy({ name, summary, segment, formula, planToCut }: CuttingRule): Policy {
  return definePolicy({
    problem: 'reordering',
    name,
    summary,
    requires(params) {
      const divisor = 2 * segment(params.r_online);
      const complaint = params.l % divisor === 0 ? undefined : `l to be a multiple of ${formula}, here ${divisor}`;
      return requireOnePage(params) ?? complaint;
    },
    init: (): PlanState => ({ at: undefined, plan: [], gap: 0 }),
    // Makes the moves that go with one arrival, and plans anew after a cut.
    arrive(state, page, cache, { l, r_online: r }) {
      if (state.plan.length === 0) {
        const visible = [page, ...cache.lookahead];
        const groupEnd = state.gap + l / 2;
        if (visible.length < groupEnd) {
          // The sequence ends inside the group, so all that remains is in sight.
          state.plan = optimalRoute({ from: state.at, requests: visible }, r, cache).visits;
        } else {
          state.plan = planToCut(visible.slice(0, groupEnd), state.gap, state.at, r, cache);
          state.gap = groupEnd - state.plan.length;
        }
      }
      visitInOrder(state, state.plan.shift() as Page[], cache);
    },
    // The plan meets every deadline. This is called only to load a metric's starting point.
    serve: (state, [due], cache) => visitInOrder(state, [due], cache),
  });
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
