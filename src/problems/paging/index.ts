import { z } from 'zod';
import { definedOnly } from '../../common/params.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Model, Params, Problem } from '../../kernel/model.js';
import { CacheRules } from '../cache/cache-rules.js';
import { inOrderReferee, PolicyCaller } from '../cache/in-order-referee.js';
import { readItems } from '../cache/items.js';
import { capacityInPages, smallCaches, universeOf } from '../cache/universe.js';
import { belady, beladySchedule } from './belady.js';
import { layeredWorkFunction } from './layered-work-function.js';
import { lookaheadReferee } from './lookahead-referee.js';
import { pagingPlayer } from './player.js';
import { policies } from './policies/index.js';

const params = z.object({
  k: z.int().min(1).describe('pages that the online cache holds'),
  s: z.int().min(1).optional().describe('pages that the offline cache holds; k by default'),
  l: z.int().min(0).max(1000).default(0).describe('strong lookahead: distinct pages shown beyond the current one'),
  pages: z.int().min(1).optional().describe('a cap on the universe of pages; none by default'),
});

function pagingModel(given: Params): Model {
  const { k, s = k, l, pages } = params.parse(given);
  const universe = universeOf(readItems({}), pages);
  const { page } = universe;
  return {
    ...universe,
    params: definedOnly({ k, s, l, pages }),
    capacity: capacityInPages(k, s),
    trace: { optimumParams: { s }, usualParams: { s: k, l: 0 }, smallInstances: smallCaches },
    offline: new CacheRules(s, 1, page),
    workFunction: layeredWorkFunction(s),
    optimum(sequence, budget) {
      const faults = belady(sequence, s, budget);
      return { lower: faults, upper: faults };
    },
    schedule: (sequence, budget) => beladySchedule(sequence, s, budget),
    referee(policy, policyParams) {
      const caller = new PolicyCaller(policy, policyParams, k);
      return l === 0 ? inOrderReferee(caller, page) : lookaheadReferee(caller, page, l);
    },
    player: () => pagingPlayer(new CacheRules(k, 1, page), l),
    phases: (sequence) => phaseStarts(sequence, k),
  };
}

export const paging: Problem = {
  name: 'paging',
  summary: "a cache of k pages, with Albers's strong lookahead",
  params,
  resources: { online: 'k', offline: 's' },
  examples: [{ k: 4 }, { k: 4, l: 1 }],
  policies,
  model: pagingModel,
};

/** Where the k-phases start: each is as long as it can be with `k` distinct pages. */
function phaseStarts(sequence: Sequence, k: number): number[] {
  const starts: number[] = [];
  const inPhase = new Set<number>();
  for (let time = 0; time < sequence.length; time++) {
    if (inPhase.size === k && !inPhase.has(sequence[time])) inPhase.clear();
    if (inPhase.size === 0) starts.push(time);
    inPhase.add(sequence[time]);
  }
  return starts;
}
