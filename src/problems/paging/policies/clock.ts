import { PageSet } from '../../../common/collections/page-set.js';
import { RecencyList } from '../../../common/collections/recency-list.js';
import { definePolicy } from '../../define-policy.js';

// Corbató, "A paging experiment with the Multics system".
// Pages are loaded with a clear bit. Descriptions differ on that, and the ratio 2k − 1 is for this variant.
export const clock = definePolicy({
  problem: 'paging',
  name: 'clock',
  summary: 'FIFO with a second chance: the oldest page goes to the back if it was hit, and is otherwise evicted',
  init: () => ({ queue: new RecencyList(), referenced: new PageSet() }),
  serve({ queue, referenced }, page, cache) {
    if (cache.has(page)) {
      referenced.add(page);
      return;
    }
    while (cache.full) {
      const oldest = queue.takeOldest();
      if (referenced.delete(oldest)) queue.touch(oldest);
      else cache.evict(oldest);
    }
    cache.load(page);
    queue.touch(page);
  },
});
