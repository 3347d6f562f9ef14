import { z } from 'zod';
import type { Replayer } from '../../../kernel/model.js';
import { evictionProblem } from '../../cache/layered/eviction-problem.js';
import { LayeredProgram } from '../../cache/layered/layered-program.js';
import { WorkLimit } from '../../cache/layered/work-limit.js';
import type { CacheModel } from '../../cache/universe.js';

// Hosseini-Khayat and Cox, "Optimal solution of off-line and on-line generalized caching", section IV.D.
// A state's successors evict no page that could stay, and among equally cheap states those with more pages are kept.
// The paper states neither rule, and the figures of its Table 2 depend on both.
export const beam: Replayer = {
  problem: 'generalized',
  name: 'beam',
  summary: "offline: the optimum's dynamic program, keeping only the cheapest states after each request",
  offline: true,
  params: { width: z.int().min(1).default(100).describe('how many states it keeps after each request') },
  replay(sequence, { room, page }: CacheModel, { width }, budget) {
    // As in the paper, it drops states for their cost alone: not for dominance, and not for what is requested later.
    const problem = { ...evictionProblem(room.online, 1, page), dropsDeadPages: false };
    const options = { dominanceTests: 0, width: Number(width) };
    return new LayeredProgram(problem, new WorkLimit(budget), options).solve(sequence).cost;
  },
};
