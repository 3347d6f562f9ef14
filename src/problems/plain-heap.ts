// A binary heap in a bare array, least first. A library's heap is a class, which a policy's state cannot hold.

type Order<Item> = (left: Item, right: Item) => number;
type OnMove<Item> = (item: Item, index: number) => void;

export function heapPush<Item>(heap: Item[], item: Item, order: Order<Item>): void {
  heapPut(heap, heap.length, item, order);
}

/** The heap must not be empty. */
export function heapPop<Item>(heap: Item[], order: Order<Item>): Item {
  const least = heap[0];
  const item = heap.pop() as Item;
  if (heap.length > 0) heapPut(heap, 0, item, order);
  return least;
}

/** Puts `item` at index `start`, and sifts it up or down to where it belongs. `moved` is told each item's new index. */
export function heapPut<Item>(heap: Item[], start: number, item: Item, order: Order<Item>, moved?: OnMove<Item>): void {
  let place = start;
  while (place > 0) {
    const parent = (place - 1) >> 1;
    if (order(heap[parent], item) <= 0) break;
    heap[place] = heap[parent];
    moved?.(heap[place], place);
    place = parent;
  }
  for (let child = 2 * place + 1; child < heap.length; child = 2 * place + 1) {
    if (child + 1 < heap.length && order(heap[child + 1], heap[child]) < 0) child++;
    if (order(item, heap[child]) <= 0) break;
    heap[place] = heap[child];
    moved?.(heap[place], place);
    place = child;
  }
  heap[place] = item;
  moved?.(item, place);
}
