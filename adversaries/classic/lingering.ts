import { defineAdversary, z } from 'worstcase';

// Each phase stays on k pages until RANDOM has almost surely loaded them all, and the next changes one of them.
export default defineAdversary({
  problem: 'paging',
  name: 'classic/lingering',
  summary: 'fixed: two sets of k pages that differ in one, each requested t times over; forces nearly k on RANDOM',
  params: { t: z.int().min(1).default(20).describe('how many times each set is requested') },
  cycle({ k }) {
    const shared = Array.from({ length: k - 1 }, (_, page) => page).join(' ');
    return `(${k - 1} ${shared})^t (${k} ${shared})^t`;
  },
});
