import { z } from 'zod';
import { definedOnly } from '../../common/params.js';
import { InputError } from '../../kernel/errors.js';
import type { Sequence } from '../../kernel/lasso.js';
import type { Model, Params, Problem } from '../../kernel/model.js';
import { idOf, type Page } from '../../kernel/page.js';
import { restrictedRules, restrictedWorkFunction } from '../../kernel/restricted.js';
import { CacheRules } from '../cache/cache-rules.js';
import { inOrderReferee, PolicyCaller } from '../cache/in-order-referee.js';
import { readItems } from '../cache/items.js';
import { capacityInPages, smallCaches, universeOf } from '../cache/universe.js';
import { noSymmetry } from '../symmetries.js';
import { type AccessGraph, readAccessGraph, walksOn } from './access-graph.js';
import { belady, beladySchedule } from './belady.js';
import { BypassRules } from './bypass-rules.js';
import { layeredWorkFunction } from './layered-work-function.js';
import { lookaheadReferee } from './lookahead-referee.js';
import { pagingPlayer } from './player.js';
import { policies } from './policies/index.js';

const params = z.object({
  k: z.int().min(1).meta({ cacheSize: true, description: 'pages that the online cache holds' }),
  s: z.int().min(1).optional().meta({
    cacheSize: true,
    description: "pages that the optimum's cache holds, or the second policy's with --versus; k by default",
  }),
  l: z
    .int()
    .min(0)
    .max(1000)
    .default(0)
    .describe('strong lookahead: how many distinct pages the policy sees beyond the current one'),
  pages: z
    .int()
    .min(1)
    .optional()
    .describe('a cap on the number of distinct pages, or the size of the graph; none by default'),
  graph: z
    .string()
    .optional()
    .describe(
      'an access graph, so that a request repeats the last or is next to it: path, cycle, or edges as in 0-1,1-2',
    ),
  bypass: z
    .boolean()
    .optional()
    .describe('whether either side may pay for a fault without loading the page; false by default'),
});

function pagingModel(given: Params): Model {
  const { k, s = k, l, pages, graph: graphText, bypass } = params.parse(given);
  const graph = graphText === undefined ? undefined : readAccessGraph(graphText, pages);
  // The promises of the lookahead's finite twin know nothing of the graph.
  if (graph && l > 0) throw new InputError(`graph cannot be combined with lookahead (l=${l}). Leave out one of them`);

  const universe = universeOf(readItems({}), pages);
  const { page } = universe;
  const rulesFor = (capacity: number): CacheRules =>
    bypass ? new BypassRules(capacity, page) : new CacheRules(capacity, 1, page);
  const neighbours = graph && ((of: Page) => graph.neighbours(idOf(of)).map((id) => page(id)));
  const model: Model = {
    ...universe,
    params: definedOnly({ k, s, l, pages, graph: graph?.text, bypass }),
    capacity: { ...capacityInPages(k, s), fits: k },
    isPlainPaging: l === 0 && pages === undefined && graph === undefined && !bypass,
    layout: bypass ? { ...universe.layout, mayBypass: true } : universe.layout,
    trace: {
      optimumParams: bypass ? { s, bypass } : { s },
      usualParams: { s: k, l: 0 },
      smallInstances: graph ? undefined : smallCaches,
    },
    offline: rulesFor(s),
    workFunction: layeredWorkFunction(s, bypass),
    optimum(sequence, budget) {
      const faults = belady(sequence, s, budget, bypass);
      return { lower: faults, upper: faults };
    },
    schedule: (sequence, budget) => beladySchedule(sequence, s, budget, bypass),
    referee(policy, policyParams) {
      const caller = new PolicyCaller(policy, policyParams, k, { bypass, neighbours });
      return l === 0 ? inOrderReferee(caller, page) : lookaheadReferee(caller, page, l);
    },
    player: () => pagingPlayer(rulesFor(k), l),
    phases: (sequence) => phaseStarts(sequence, k),
  };
  return graph ? onGraph(model, graph) : model;
}

/** The same model with the adversary kept to walks on the graph. */
function onGraph(model: Model, graph: AccessGraph): Model {
  const input = walksOn(graph);
  return {
    ...model,
    input,
    symmetry: noSymmetry(graph.pages),
    freeNames: false,
    offline: restrictedRules(model.offline, input),
    workFunction: restrictedWorkFunction(model.workFunction, input),
    schedule(sequence, budget) {
      const { moves, cost } = model.schedule(sequence, budget);
      return {
        moves: moves.map((move, time) => ({ ...move, config: { state: sequence[time], config: move.config } })),
        cost,
      };
    },
  };
}

export const paging: Problem = {
  name: 'paging',
  summary: 'a cache holds k pages and starts empty; each load costs 1, and eviction is free',
  params,
  resources: { online: 'k', offline: 's' },
  examples: [{ k: 4 }, { k: 4, l: 1 }],
  policies,
  model: pagingModel,
  resized,
};

/** The optimum keeps its share of the cache, and a cap on the pages stays as far above it. */
function resized(given: Params, size: number): Params {
  const { k, s, pages } = params.parse(given);
  const scaled = { s: s && Math.max(1, Math.round((s * size) / k)), pages: pages && Math.max(1, pages - k + size) };
  return { ...given, k: size, ...definedOnly(scaled) };
}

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
