import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';

interface HeapEntry {
  readonly page: Page;
  count: number;
  lastUse: number;
  /** Its index in the heap. */
  place: number;
}

export const lfu = definePolicy({
  problem: 'paging',
  name: 'lfu',
  summary: 'evicts the page requested least often since it was loaded, the least recent among equals',
  init: () => ({ heap: [] as HeapEntry[], entries: new Map<Page, HeapEntry>(), clock: 0 }),
  serve(state, page, cache) {
    const { heap, entries } = state;
    let entry = entries.get(page);
    if (entry === undefined) {
      if (cache.full) {
        cache.evict(heap[0].page);
        entries.delete(heap[0].page);
      }
      cache.load(page);
      entry = { page, count: 0, lastUse: 0, place: entries.size < heap.length ? 0 : heap.length };
      heap[entry.place] = entry;
      entries.set(page, entry);
    }
    entry.count++;
    entry.lastUse = state.clock++;
    restoreHeap(heap, entry);
  },
  // Only the order of eviction matters, so the times can be renumbered from 0. A sorted array is a heap.
  normalise(state) {
    state.heap.sort(evictionOrder);
    state.entries.clear();
    state.heap.forEach((entry, place) => {
      Object.assign(entry, { place, lastUse: place });
      state.entries.set(entry.page, entry);
    });
    state.clock = state.heap.length;
  },
});

function evictionOrder(left: HeapEntry, right: HeapEntry): number {
  return left.count - right.count || left.lastUse - right.lastUse;
}

/** Moves an entry up or down to where it belongs in a binary min-heap. */
function restoreHeap(heap: HeapEntry[], entry: HeapEntry): void {
  while (entry.place > 0) {
    const parent = heap[(entry.place - 1) >> 1];
    if (evictionOrder(parent, entry) < 0) break;
    swap(heap, entry, parent);
  }
  for (let left = 2 * entry.place + 1; left < heap.length; left = 2 * entry.place + 1) {
    const isRightFirst = left + 1 < heap.length && evictionOrder(heap[left + 1], heap[left]) < 0;
    const child = heap[isRightFirst ? left + 1 : left];
    if (evictionOrder(entry, child) < 0) break;
    swap(heap, entry, child);
  }
}

function swap(heap: HeapEntry[], left: HeapEntry, right: HeapEntry): void {
  const { place } = left;
  left.place = right.place;
  right.place = place;
  heap[left.place] = left;
  heap[right.place] = right;
}
