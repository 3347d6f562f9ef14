import { LRUCache } from 'lru-cache';
import { defineCache } from 'worstcase';

export default defineCache({
  name: 'lru-cache',
  create: (k) => new LRUCache<string, true>({ max: k }),
  access(cache, key) {
    if (cache.get(key)) return true;
    cache.set(key, true);
    return false;
  },
});
