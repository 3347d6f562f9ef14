import { internPages } from '../../common/intern-pages.js';
import { definedOnly } from '../../common/params.js';
import { InputError } from '../../kernel/errors.js';
import type { Sequence } from '../../kernel/lasso.js';
import { Page, type PageSource } from '../../kernel/page.js';
import type { Referee } from '../../kernel/referee.js';
import { CacheRules } from '../cache/cache-rules.js';
import { type CacheRefereeState, inOrderReferee, PolicyCaller } from '../cache/in-order-referee.js';
import { type ItemParams, readItems } from '../cache/items.js';
import { evictionProblem } from '../cache/layered/eviction-problem.js';
import { fullAllowance, type OfflineSolver } from '../cache/layered/solver.js';
import { offlineCache } from '../cache/offline-cache.js';
import {
  alwaysFitting,
  type CacheModel,
  capacityInPages,
  pageValidator,
  roomOf,
  smallCaches,
  universeOf,
} from '../cache/universe.js';
import { noSymmetry } from '../symmetries.js';

/** The `kinds` of small instances: the fewest for which sizes matter. */
const TWO_SIZES = '1,2';
// A trace wants a quick answer, so the exact program gets a second try only on few objects.
const FEW_OBJECTS = 32;
const ALLOWANCE = 50_000_000;
const MORE_PER_REQUEST = 20;

export interface GeneralizedParams extends ItemParams {
  readonly k: number;
  readonly s: number;
}

export function generalizedModel(setting: GeneralizedParams): CacheModel {
  const { k, s, ...itemParams } = setting;
  const items = readItems(setting);
  const universe = universeOf(items, setting.pages);
  const room = roomOf(items, k, s);
  return {
    ...universe,
    ...bothCaches(room, universe.page),
    params: definedOnly({ ...setting }),
    capacity: { ...capacityInPages(k, s), fits: alwaysFitting(universe, room.online) },
    trace: {
      optimumParams: definedOnly({ s, ...itemParams }),
      usualParams: { s: k, cost: 'fault' },
      costsAreSizes: setting.cost === 'bit',
      withSizes: (sizes, costs) => sizedTraceModel(setting, sizes, costs),
      smallInstances: (given) => smallCaches({ ...given, kinds: TWO_SIZES }),
    },
  };
}

/** Generalized caching over the objects of a trace. Sizes and costs are whole numbers, which may be 0. */
export function sizedTraceModel(
  setting: ItemParams & { k: number; s?: number },
  sizes: ArrayLike<number>,
  costs?: { readonly values: ArrayLike<number>; readonly scale: number },
): CacheModel {
  if (costs !== undefined && setting.cost !== undefined) {
    throw new InputError(`cost=${setting.cost} sets every cost, so leave out either it or --cost`);
  }
  const { k, s = k, cost = costs ? undefined : 'fault' } = setting;
  const page = internPages((id) => new Page(id, sizes[id], costs?.values[id] ?? (cost === 'bit' ? sizes[id] : 1)));
  const allowance = ({ length }: Sequence): number =>
    sizes.length > FEW_OBJECTS ? 0 : ALLOWANCE + MORE_PER_REQUEST * length;
  return {
    ...bothCaches({ online: Math.floor(k), offline: Math.floor(s) }, page, allowance),
    params: definedOnly({ k, s, cost }),
    capacity: capacityInPages(k, s),
    objective: 'cost',
    costScale: costs?.scale ?? 1,
    symmetry: noSymmetry(sizes.length),
    page,
    freeNames: false,
    layout: { shape: 'cache' },
    trace: {
      optimumParams: definedOnly({ s, cost }),
      usualParams: { s: k, cost: 'fault' },
      costsAreSizes: cost === 'bit',
    },
    validate: pageValidator(sizes.length),
  };
}

type Caches = OfflineSolver & Pick<CacheModel, 'room' | 'referee' | 'player'>;

function bothCaches(room: CacheModel['room'], page: PageSource, allowance = fullAllowance): Caches {
  return {
    ...offlineCache(evictionProblem(room.offline, 1, page), allowance),
    room,
    referee(policy, params): Referee<CacheRefereeState> {
      const caller = new PolicyCaller(policy, params, room.online);
      const referee = inOrderReferee(caller, page);
      return {
        ...referee,
        // A trace's object can be larger than the cache. It is a miss that evicts nothing, and the policy is not asked.
        arrive(state, request, coin, tag) {
          const object = page(request);
          return object.size > room.online ? caller.serveOversized(object) : referee.arrive(state, request, coin, tag);
        },
      };
    },
    player: () => ({ rules: new CacheRules(room.online, 1, page) }),
  };
}
