import type { Budget } from '../../kernel/budget.js';

/** By node: the first of `targets` that it can reach, if any. `sources[node]` have an edge to that node. */
export function firstReachable(sources: readonly number[][], targets: Iterable<number>, budget?: Budget): number[] {
  const found = new Array<number>(sources.length);
  for (const target of targets) {
    const unvisited = [target];
    for (let node = unvisited.pop(); node !== undefined; node = unvisited.pop()) {
      budget?.tick();
      if (found[node] !== undefined) continue;
      found[node] = target;
      for (const source of sources[node]) unvisited.push(source);
    }
  }
  return found;
}
