import { z } from 'zod';
import { internPages } from '../../kernel/page.js';
import { definedOnly } from '../../kernel/params.js';
import type { Model, Problem } from '../../kernel/problem.js';
import { permutations } from '../../kernel/symmetry.js';
import { CacheRules } from '../cache/cache-rules.js';
import { inOrderReferee, PolicyCaller } from '../cache/in-order-referee.js';
import { capacityInPages, pageCap, smallCaches } from '../cache/model-traits.js';
import { pageValidator } from '../cache/validate-page.js';
import { belady, beladySchedule } from './belady.js';
import type { PagingParams } from './contract.js';
import { layeredWorkFunction } from './layered-work-function.js';
import { lookaheadReferee } from './lookahead-referee.js';
import { phaseStarts } from './phases.js';
import { pagingPlayer } from './player.js';
import { policies } from './policies/index.js';

const params = z.object({
  k: z.int().min(1).describe('pages that the online cache holds'),
  s: z.int().min(1).optional().describe('pages that the offline cache holds; k by default'),
  l: z.int().min(0).max(1000).default(0).describe('strong lookahead: distinct pages shown beyond the current one'),
  pages: z.int().min(1).optional().describe('a cap on the universe of pages; none by default'),
});

function pagingModel(setting: PagingParams): Model {
  const { k, s, l, pages = Infinity } = setting;
  const page = internPages();
  return {
    params: definedOnly({ ...setting }),
    costScale: 1,
    capacity: capacityInPages(k, s),
    cap: pageCap(setting.pages),
    symmetry: permutations(1, pages),
    page,
    freeNames: true,
    layout: { shape: 'cache' },
    trace: { optimumParams: { s }, usualParams: { s: k, l: 0 }, smallInstances: smallCaches },
    offline: new CacheRules(s, 1, page),
    workFunction: layeredWorkFunction(s),
    validate: pageValidator(pages),
    optimum(sequence, budget) {
      const faults = belady(sequence, s, budget);
      return { lower: faults, upper: faults };
    },
    schedule: (sequence, budget) => beladySchedule(sequence, s, budget),
    referee(policy, policyParams) {
      const caller = new PolicyCaller(policy, policyParams, k);
      return l === 0 ? inOrderReferee(caller, page) : lookaheadReferee(caller, page, l);
    },
    player: () => pagingPlayer(setting, page),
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
  model(given) {
    const { k, s = k, l, pages } = params.parse(given);
    return pagingModel({ k, s, l, pages });
  },
};
