import { defineAdversary } from 'worstcase';

// The source behind the bound H(k) of Fiat et al., "Competitive paging algorithms", in Raghavan's form.
export default defineAdversary({
  problem: ['paging', 'generalized', 'reordering'],
  name: 'classic/uniform',
  summary: 'random: each request is uniform over k + 1 pages; forces H(k) (Fiat et al.)',
  draw: (_, coin, { k }) => coin(k + 1),
});
