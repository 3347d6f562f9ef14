import { defineProblem, type Page, z } from 'worstcase';

export type List = readonly Page[];

// Sleator and Tarjan, "Amortized efficiency of list update and paging rules". Reaching the i-th item costs i,
// and swapping two neighbours costs 1. Their free move of the item towards the front is among the moves
// below: made just before the access, it saves as much as it costs.
export default defineProblem({
  name: 'list-update',
  params: { n: z.int().min(1).max(6).describe('items in the list') },
  requests: ({ n }) => n,
  interchangeable: true,
  start: (_params, items): List => items,
  moves: (list, item) => orders(list).map((to) => ({ to, cost: swaps(list, to) + to.indexOf(item) + 1 })),
  picture: (list) => ({ held: list }),
});

/** The list with one item moved to an index. */
export function moved(list: List, item: Page, index: number): List {
  return list.filter((other) => other !== item).toSpliced(index, 0, item);
}

function orders(list: List): List[] {
  if (list.length === 1) return [list];
  return list.flatMap((first, index) => orders(list.toSpliced(index, 1)).map((rest) => [first, ...rest]));
}

/** How many pairs the two lists hold in opposite orders. */
function swaps(from: List, to: List): number {
  const places = from.map((item) => to.indexOf(item));
  return places.flatMap((place, index) => places.slice(index).filter((later) => later < place)).length;
}
