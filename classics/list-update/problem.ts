import { defineProblem, type LegalMove, type Page, z } from 'worstcase';

export type List = readonly Page[];

// Sleator and Tarjan, "Amortized efficiency of list update and paging rules". Reaching the i-th item costs i,
// and swapping two neighbours costs 1. Their free move of the item towards the front is among the moves
// below: made just before the access, it saves as much as it costs.
export default defineProblem({
  name: 'list-update',
  summary:
    'reaching the i-th item of a list costs i; it may then move forward for free, and any other swap of neighbours costs 1',
  params: {
    n: z.int().min(1).max(6).describe('items in the list'),
    cost: z
      .enum(['full', 'partial'])
      .default('full')
      .describe('reaching the i-th item costs i (full) or i - 1 (partial)'),
  },
  examples: [{ n: 3 }],
  requests: ({ n }) => n,
  interchangeable: true,
  start: (_params, items): List => items,
  moves(list, item, params) {
    const atFront = params.cost === 'full' ? 1 : 0;
    return reorderings(list).map(({ to, cost }) => ({ to, cost: cost + to.indexOf(item) + atFront }));
  },
  picture: (list) => ({ held: list }),
  explain(list, item, to) {
    const [from, place] = [list.indexOf(item), to.indexOf(item)];
    const isOnlyMove = place <= from && moved(list, item, place).every((other, index) => other === to[index]);
    if (!isOnlyMove) return `The list is reordered by paid swaps, and the item is then found in place ${place + 1}`;
    return `The item is found in place ${from + 1} and ${place === from ? 'stays there' : `moves to place ${place + 1}`}`;
  },
});

/** The list with one item moved to an index. */
export function moved(list: List, item: Page, index: number): List {
  return list.filter((other) => other !== item).toSpliced(index, 0, item);
}

/** Every order of the list, with the fewest swaps that make it. An item's index is the swaps that bring it first. */
function reorderings(list: List): LegalMove<List>[] {
  if (list.length === 1) return [{ to: list, cost: 0 }];
  return list.flatMap((first, index) =>
    reorderings(list.toSpliced(index, 1)).map(({ to, cost }) => ({ to: [first, ...to], cost: index + cost })),
  );
}
