import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';

export const mru = definePolicy({
  problem: 'paging',
  name: 'mru',
  summary: 'evicts the most recently used page',
  init: () => ({ latest: undefined as Page | undefined }),
  serve(state, page, cache) {
    if (!cache.has(page)) {
      if (cache.full && state.latest) cache.evict(state.latest);
      cache.load(page);
    }
    state.latest = page;
  },
});
