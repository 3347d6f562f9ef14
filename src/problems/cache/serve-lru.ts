import type { RecencyList } from '../../common/collections/recency-list.js';
import type { Page } from '../../kernel/page.js';
import type { Cache } from './cache.js';

/** Serves a request as LRU does, evicting until the page fits. Only pages that are `evictable` may go. */
export function serveLru(recency: RecencyList, page: Page, cache: Cache, evictable?: (page: Page) => boolean): void {
  if (!cache.has(page)) {
    while (!cache.fits(page)) cache.evict(recency.takeOldest(evictable));
    cache.load(page);
  }
  recency.touch(page);
}
