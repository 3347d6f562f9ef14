import { defineClaim, definePolicy, PageSet } from 'worstcase';
import { uniformPages } from '../support/pages.js';
import { feder, ONLY_OPTIMUM_REORDERS } from './support/source.js';

const plainMarking = definePolicy({
  problem: 'reordering',
  name: 'plain-marking',
  inOrder: true,
  init: () => ({ unmarked: new PageSet() }),
  serve(state, [page], cache) {
    if (!cache.has(page) && cache.full) {
      if (state.unmarked.size === 0) state.unmarked = cache.difference([]);
      const victim = cache.pick(state.unmarked);
      state.unmarked.delete(victim);
      cache.evict(victim);
    }
    if (!cache.has(page)) cache.load(page);
    state.unmarked.delete(page);
  },
});

export default defineClaim({
  statement: 'Against an optimum that reorders, the ratio of plain marking grows as H(k)·r/k, not as H(k) + r/k.',
  source: feder('the remark before Theorem 19'),
  policy: plainMarking,
  when: ['s = k', ...ONLY_OPTIMUM_REORDERS],
  requires: uniformPages,
  parts: {
    cycle: {
      kind: 'tight',
      adversary: 'feder/cycle',
      aboutAdversary: true,
      bound: 'H(k) * r / k',
      grid: 'k=2..3 r=6',
      deep: 'k=2..5 r=6,12',
    },
    growth: {
      kind: 'trend',
      over: 'H(k) + H(k)*r/k',
      atLeast: '1',
      atMost: '1',
      grid: ['k=1 r=2..4', 'k=2 r=2..4'],
      deep: ['k=2 r=2..6', 'k=3 r=2..4'],
    },
  },
});
