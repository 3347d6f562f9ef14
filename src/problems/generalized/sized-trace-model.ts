import type { Budget } from '../../kernel/budget.js';
import { internPages, Page, type PageSource } from '../../kernel/page.js';
import type { Sequence } from '../../kernel/problem.js';
import type { Referee } from '../../kernel/referee.js';
import { noSymmetry } from '../../kernel/symmetry.js';
import { CacheRules } from '../cache/cache-rules.js';
import { inOrderReferee, PolicyCaller } from '../cache/in-order-referee.js';
import { evictionProblem } from '../cache/layered/eviction-problem.js';
import { WorkLimit } from '../cache/layered/work-limit.js';
import { capacityInPages } from '../cache/model-traits.js';
import { offlineCache } from '../cache/offline-cache.js';
import type { CacheModel } from '../cache/universe.js';
import { pageValidator } from '../cache/validate-page.js';

// A trace wants a quick answer, so the exact program gets a second try only on few objects.
const FEW_OBJECTS = 32;
const ALLOWANCE = 50_000_000;
const MORE_PER_REQUEST = 20;

export interface SizedTraceParams {
  readonly k: number;
  readonly s?: number;
  readonly cost?: 'fault' | 'bit';
}

/**
 * Generalized caching over the objects of a trace. `sizes[id]` is a whole number, which may be 0.
 * An object larger than a cache is a miss that evicts nothing, and the policy is not asked about it.
 */
export function sizedTraceModel({ k, s = k, cost = 'fault' }: SizedTraceParams, sizes: ArrayLike<number>): CacheModel {
  const room = { online: Math.floor(k), offline: Math.floor(s) };
  const page = internPages((id) => new Page(id, sizes[id], cost === 'bit' ? sizes[id] : 1));
  const workLimit = (sequence: Sequence, budget: Budget): WorkLimit =>
    new WorkLimit(budget, sizes.length > FEW_OBJECTS ? 0 : ALLOWANCE + MORE_PER_REQUEST * sequence.length);
  return {
    ...offlineCache(evictionProblem(room.offline, 1, page), workLimit),
    params: { k, s, cost },
    capacity: capacityInPages(k, s),
    room,
    costScale: 1,
    symmetry: noSymmetry(sizes.length),
    page,
    freeNames: false,
    layout: { shape: 'cache' },
    trace: { optimumParams: { s, cost }, usualParams: { s: k, cost: 'fault' }, costsAreSizes: cost === 'bit' },
    validate: pageValidator(sizes.length),
    referee: (policy, params) =>
      bypassing(inOrderReferee(new PolicyCaller(policy, params, room.online), page), room.online, page),
    player: () => ({ rules: new CacheRules(room.online, 1, page) }),
  };
}

function bypassing<State>(referee: Referee<State>, capacity: number, page: PageSource): Referee<State> {
  return {
    ...referee,
    arrive(state, request, coin, tag) {
      const { size, cost } = page(request);
      return size > capacity ? cost : referee.arrive(state, request, coin, tag);
    },
  };
}
