/** Breaks items into lines, each as long as `fits` allows. An item that fits nowhere gets a line to itself. */
export function fillLines<Item>(items: readonly Item[], fits: (line: Item[]) => boolean): Item[][] {
  const lines: Item[][] = [[]];
  for (const item of items) {
    const last = lines[lines.length - 1];
    if (last.length === 0 || fits([...last, item])) last.push(item);
    else lines.push([item]);
  }
  return lines;
}
