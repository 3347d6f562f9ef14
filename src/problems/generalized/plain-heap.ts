// A binary heap in a bare array, least first. A library's heap is a class, which a policy's state cannot hold.

type Order<Item> = (left: Item, right: Item) => number;

export function heapPush<Item>(heap: Item[], item: Item, order: Order<Item>): void {
  let place = heap.length;
  while (place > 0) {
    const parent = (place - 1) >> 1;
    if (order(heap[parent], item) <= 0) break;
    heap[place] = heap[parent];
    place = parent;
  }
  heap[place] = item;
}

/** The heap must not be empty. */
export function heapPop<Item>(heap: Item[], order: Order<Item>): Item {
  const least = heap[0];
  const item = heap.pop() as Item;
  if (heap.length === 0) return least;
  let place = 0;
  for (let child = 1; child < heap.length; child = 2 * place + 1) {
    if (child + 1 < heap.length && order(heap[child + 1], heap[child]) < 0) child++;
    if (order(item, heap[child]) <= 0) break;
    heap[place] = heap[child];
    place = child;
  }
  heap[place] = item;
  return least;
}
