/** The text of an LRU policy that runs `onEviction` before each eviction, and `onLoad` when its file is loaded. */
export function lruFile(name: string, onEviction = '', onLoad = '') {
  return `import { definePolicy } from 'worstcase';
${onLoad}
export default definePolicy({
  problem: 'paging',
  name: '${name}',
  init: () => ({ order: [] }),
  serve({ order }, page, cache) {
    if (cache.has(page)) order.splice(order.indexOf(page), 1);
    else {
      if (cache.full) {
        ${onEviction};
        cache.evict(order.shift());
      }
      cache.load(page);
    }
    order.push(page);
  },
});
`;
}
