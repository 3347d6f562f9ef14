import type { RecencyList } from '../../common/collections/recency-list.js';
import type { Page } from '../../kernel/page.js';
import type { Cache } from './cache.js';

/** Serves a request as LRU does, evicting until the page fits. Pages in `spared` stay. */
export function serveLru(recency: RecencyList, page: Page, cache: Cache, spared?: readonly Page[]): void {
  if (!cache.has(page)) {
    while (!cache.fits(page)) cache.evict(recency.takeOldest(spared && ((cached) => !spared.includes(cached))));
    cache.load(page);
  }
  recency.touch(page);
}
