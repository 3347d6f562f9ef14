/**
 * Takes turns, each of which appends to `items`, until `keyOf` gives a key for the second time. Returns the items from
 * before and after it first gave that key. `takeTurn` gets the number of earlier turns, and returns false to give up.
 */
export function untilRepeat<Item>(
  items: readonly Item[],
  keyOf: () => unknown,
  takeTurn: (turns: number) => boolean,
): { prefix: Item[]; cycle: Item[] } | undefined {
  const turnStarts = new Map<unknown, number>();
  for (;;) {
    const key = keyOf();
    const start = turnStarts.get(key);
    if (start !== undefined) return { prefix: items.slice(0, start), cycle: items.slice(start) };
    turnStarts.set(key, items.length);
    if (!takeTurn(turnStarts.size - 1)) return undefined;
  }
}
