import type { Replayer } from '../../../kernel/model.js';
import { evictFarthest } from '../../cache/bounds/evict-farthest.js';
import { annotate } from '../../cache/next-uses.js';
import type { CacheModel } from '../../cache/universe.js';

// Hosseini-Khayat and Cox, "Optimal solution of off-line and on-line generalized caching", section IV.A.
export const lfd: Replayer = {
  problem: 'generalized',
  name: 'lfd',
  summary: 'offline: evicts the pages that are needed last until the request fits',
  offline: true,
  replay: (sequence, { room, page }: CacheModel, _, budget) =>
    evictFarthest(annotate(sequence, page, budget), room.online, 1, budget),
};
