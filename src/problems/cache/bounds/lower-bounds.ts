import type { Budget } from '../../../kernel/budget.js';
import { safeInteger } from '../../../kernel/ratio.js';
import type { AnnotatedSequence } from '../next-uses.js';
import { NextUseHeap } from './coming-uses.js';

/** The least total size that a cache must load if it may keep part of a page: Belady's rule, unit by unit. */
export function fewestBytes({ sequence, nextUse, sizes }: AnnotatedSequence, capacity: number, budget: Budget): number {
  const held = new Float64Array(sizes.length);
  const uses = new NextUseHeap();
  let used = 0;
  let loaded = 0;
  for (let time = 0; time < sequence.length; time++) {
    budget.tick();
    uses.advanceTo(time);
    const page = sequence[time];
    loaded += sizes[page] - held[page];
    if (sizes[page] > capacity) continue;
    used -= held[page];
    while (used + sizes[page] > capacity) {
      const use = uses.takeLast();
      const victim = sequence[use];
      const taken = Math.min(held[victim], used + sizes[page] - capacity);
      held[victim] -= taken;
      used -= taken;
      if (held[victim] > 0) uses.add(use);
    }
    held[page] = nextUse[time] < sequence.length ? sizes[page] : 0;
    used += held[page];
    if (held[page] > 0) uses.add(nextUse[time]);
  }
  return safeInteger(loaded);
}
