import { describe, expect, test } from 'vitest';
import { checkPotential } from '../../../src/check/potential/check-potential.js';
import { ResourceBudget } from '../../../src/common/resource-budget.js';
import { NeedsStoredGraph } from '../../../src/engines/ratio/on-demand/heights.js';
import { OnDemandSearch } from '../../../src/engines/ratio/on-demand/on-demand-search.js';
import { Slice } from '../../../src/engines/ratio/on-demand/slice.js';
import { RatioSearch } from '../../../src/engines/ratio/ratio-search.js';
import { SwitchingSearch } from '../../../src/engines/ratio/switching-search.js';
import { competitiveRatio } from '../../../src/kernel/objective.js';
import { formatRatio, ZERO } from '../../../src/kernel/ratio.js';
import { measureSequence } from '../../../src/kernel/replay/measure.js';
import { usesNormalise } from '../../../src/kernel/statement.js';
import { replayWitness } from '../../../src/settle/replay-witness.js';
import { subjectOf, unlimited } from '../../support/subjects.js';

const CASES = [
  ['paging/arc', { k: 3 }],
  ['paging/clock', { k: 4, s: 3 }],
  ['paging/sieve', { k: 3 }],
  ['paging/mru', { k: 3 }],
  ['paging/lru-lookahead', { k: 3, l: 1 }],
  ['paging/fifo', { k: 2, bypass: true }],
  ['paging/fifo', { k: 2, pages: 4, graph: 'cycle' }],
  ['paging/2q', { k: 3, pages: 5 }],
  ['reordering/greedy', { k: 1, r: 4 }],
  ['reordering/greedy-lru', { k: 2, r: 3 }],
  ['reordering/lru', { k: 3, r: 3 }],
  ['reordering/greedy', { k: 1, r: 3, distances: '0,2,3;2,0,1;3,1,0' }],
  ['generalized/landlord', { k: 3, sizes: '1,2,2,1', costs: '1,0.5,4,2' }],
  ['generalized/lru', { k: 4, s: 3, kinds: '1:1,2:2' }],
  ['checkpoint/halfway', { k: 2, m: 6 }],
  ['list-update/transpose', { n: 3 }],
  ['k-server/double-coverage', { k: 2, n: 4 }],
  ['ski-rental/break-even', { B: 4 }],
  ['matching/greedy', { n: 3 }],
];

function solved(subject, options = {}) {
  const search = new OnDemandSearch(subject, unlimited, options);
  const cycles = [];
  const upper = search.solve(ZERO, { onCycle: (found) => cycles.push(found), afterRound() {} });
  return { upper, best: cycles.at(-1), states: search.states };
}

/** All that a user could see of a search. */
function shown({ upper, best, states }) {
  return { ratio: formatRatio(upper.ratio), lasso: best.lasso, states, potential: upper.potential() };
}

/** Slices that get only copies, as in other threads. */
function threadsFor({ model }, count) {
  const threads = Array.from({ length: count }, () => {
    const slice = new Slice(model, unlimited);
    return {
      call(method, ...given) {
        const result = structuredClone(slice[method](...structuredClone(given)));
        return () => result;
      },
    };
  });
  return () => threads;
}

test.each(CASES)('it agrees with the stored graph on %s %j', async (policy, params) => {
  const subject = await subjectOf(policy, params);
  const expected = new RatioSearch(subject, unlimited).solve(() => undefined);
  const { upper, best } = solved(subject);
  if (best !== undefined) {
    const { checked } = replayWitness({ subject }, best.lasso, unlimited, best.ratio);
    expect(formatRatio(checked.shows.lower)).toBe(formatRatio(expected?.ratio ?? 'inf'));
  }
  expect([upper?.ratio, upper?.additive]).toEqual([expected?.ratio, expected?.additive]);
  if (upper === undefined) return;

  const table = { normalised: usesNormalise({ subject }), ...upper.potential() };
  expect(checkPotential({ subject }, table, unlimited).additive).toEqual(upper.additive);
  const { online, offline } = measureSequence({ subject }, upper.worstSequence().prefix, unlimited);
  const { objective, costScale } = subject.model;
  if (upper.additive.gt(0) && upper.ratio.gt(0)) {
    const tight = competitiveRatio(objective, online, offline, upper.additive.mul(costScale));
    expect([formatRatio(upper.ratio), '0']).toContain(formatRatio(tight));
  }
});

describe.each([
  ['paging/arc', { k: 3 }],
  ['reordering/greedy-lru', { k: 2, r: 3 }],
])('%s %j', async (policy, params) => {
  const subject = await subjectOf(policy, params);
  const alone = shown(solved(subject));

  test.each([
    [1, 0],
    [2, 300],
    [6, 50],
  ])('gives the same with %i other threads from %i pairs on', (count, pairsForThreads) => {
    expect(shown(solved(subject, { threads: threadsFor(subject, count), pairsForThreads }))).toEqual(alone);
  });

  test('gives the same when it is resumed, with any number of threads', () => {
    const saves = [];
    const saving = { isDue: true, load() {}, save: (_name, records) => saves.push(structuredClone([...records])) };
    solved(subject, { saved: saving, threads: threadsFor(subject, 2), pairsForThreads: 100 });
    expect(saves.length).toBeGreaterThan(20);
    for (const share of [0, 0.3, 0.6, 1]) {
      const saved = { isDue: false, load: () => saves[Math.floor(share * (saves.length - 1))] };
      const threads = share === 0.3 ? threadsFor(subject, 1) : undefined;
      expect(shown(solved(subject, { saved, threads, pairsForThreads: 0 }))).toEqual(alone);
    }
  });
});

test('costs past 32 bits go back to the stored graph', async () => {
  const subject = await subjectOf('generalized/lru', {
    k: 3,
    sizes: '1,1,1,1,1',
    costs: '3000000000,3000000000,3000000000,3000000000,6000000000',
  });
  expect(() => solved(subject)).toThrow(NeedsStoredGraph);
  const ratioFrom = (nodesForOnDemand) =>
    new SwitchingSearch(subject, new ResourceBudget(), { nodesForOnDemand }).solve(() => undefined).ratio;
  expect(ratioFrom(0)).toEqual(ratioFrom(Infinity));
});
