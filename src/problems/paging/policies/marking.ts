import { PageSet } from '../../../common/collections/page-set.js';
import type { Page } from '../../../kernel/page.js';
import type { Cache } from '../../cache/cache.js';
import { definePolicy } from '../../define-policy.js';

// Fiat, Karp, Luby, McGeoch, Sleator and Young, "Competitive paging algorithms".
export const marking = definePolicy({
  problem: 'paging',
  name: 'marking',
  summary: 'marks each requested page and evicts a random unmarked one; a fault that finds k marks erases them',
  init: () => ({ unmarked: new PageSet() }),
  serve: serveMarking,
});

/** Serves one request, and erases the marks first if it starts a new phase. */
export function serveMarking(state: { unmarked: PageSet }, page: Page, cache: Cache): void {
  if (endsPhase(state.unmarked, page, cache)) state.unmarked = cache.difference([]);
  serveAndMark(state.unmarked, page, cache);
}

/** Whether the request is a fault while all k cached pages are marked. */
export function endsPhase(unmarked: PageSet, page: Page, cache: Cache): boolean {
  return !cache.has(page) && cache.full && unmarked.size === 0;
}

/** Marks the page. On a fault it loads the page, in place of a random unmarked one if the cache is full. */
export function serveAndMark(unmarked: PageSet, page: Page, cache: Cache): void {
  unmarked.delete(page);
  if (cache.has(page)) return;
  if (cache.full) {
    const victim = cache.pick(unmarked);
    unmarked.delete(victim);
    cache.evict(victim);
  }
  cache.load(page);
}
