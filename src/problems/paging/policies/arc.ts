import { RecencyList } from '../../../common/collections/recency-list.js';
import { leastCommonMultiple } from '../../../common/numbers.js';
import type { Cache } from '../../cache/cache.js';
import { definePolicy } from '../../define-policy.js';

/** Up to here k·lcm(1..k) is a safe integer, so the target is exact. Beyond, it is a double. */
const LARGEST_EXACT_K = 36;

/** The paper's T1, T2, B1, B2 and p. */
interface Lists {
  readonly recent: RecencyList;
  readonly frequent: RecencyList;
  readonly recentGhosts: RecencyList;
  readonly frequentGhosts: RecencyList;
  /** The target size of `recent`, times `scale`. */
  target: number;
  readonly scale: number;
}

// Megiddo and Modha, "ARC: a self-tuning, low overhead replacement cache", Figure 4.
// The target moves by the true quotient of the ghost lists' sizes, and not by a rounded one.
export const arc = definePolicy({
  problem: 'paging',
  name: 'arc',
  summary: "Megiddo and Modha's ARC: balances recency and frequency by the hits on two lists of evicted pages",
  init: ({ k }): Lists => ({
    recent: new RecencyList(),
    frequent: new RecencyList(),
    recentGhosts: new RecencyList(),
    frequentGhosts: new RecencyList(),
    target: 0,
    scale: k > LARGEST_EXACT_K ? 1 : Array.from({ length: k }, (_, index) => index + 1).reduce(leastCommonMultiple),
  }),
  serve(lists, page, cache, { k }) {
    const { recent, frequent, recentGhosts, frequentGhosts, scale } = lists;
    if (cache.has(page)) {
      recent.delete(page);
      frequent.touch(page);
      return;
    }
    let home = frequent;
    if (recentGhosts.has(page)) {
      lists.target = Math.min(k * scale, lists.target + adaptation(recentGhosts, frequentGhosts, scale));
      replace(lists, cache, false);
      recentGhosts.delete(page);
    } else if (frequentGhosts.has(page)) {
      lists.target = Math.max(0, lists.target - adaptation(frequentGhosts, recentGhosts, scale));
      replace(lists, cache, true);
      frequentGhosts.delete(page);
    } else {
      if (cache.full) makeRoomForNewPage(lists, cache);
      home = recent;
    }
    cache.load(page);
    home.touch(page);
  },
});

function adaptation(hit: RecencyList, other: RecencyList, scale: number): number {
  return Math.max(scale, (other.size * scale) / hit.size);
}

function makeRoomForNewPage(lists: Lists, cache: Cache): void {
  const { recent, recentGhosts, frequentGhosts } = lists;
  if (recent.size === cache.capacity) {
    cache.evict(recent.takeOldest());
    return;
  }
  if (recent.size + recentGhosts.size === cache.capacity) recentGhosts.takeOldest();
  else if (recentGhosts.size + frequentGhosts.size === cache.capacity) frequentGhosts.takeOldest();
  replace(lists, cache, false);
}

function replace(lists: Lists, cache: Cache, hitFrequentGhost: boolean): void {
  const excess = lists.recent.size * lists.scale - lists.target;
  const fromRecent = lists.recent.size > 0 && (excess > 0 || (excess === 0 && hitFrequentGhost));
  const victim = (fromRecent ? lists.recent : lists.frequent).takeOldest();
  cache.evict(victim);
  (fromRecent ? lists.recentGhosts : lists.frequentGhosts).touch(victim);
}
