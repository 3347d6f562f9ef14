import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';

export const lifo = definePolicy({
  problem: 'paging',
  name: 'lifo',
  summary: 'evicts the page that was loaded last',
  init: () => ({ latest: undefined as Page | undefined }),
  serve(state, page, cache) {
    if (cache.has(page)) return;
    if (cache.full && state.latest) cache.evict(state.latest);
    cache.load(page);
    state.latest = page;
  },
});
