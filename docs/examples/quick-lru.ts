import QuickLRU from 'quick-lru';
import { defineCache } from 'worstcase';

export default defineCache({
  name: 'quick-lru',
  create: (k) => new QuickLRU<string, true>({ maxSize: k }),
  access(cache, key) {
    if (cache.get(key)) return true;
    cache.set(key, true);
    return false;
  },
});
