import { defineClaim, type Lab, z } from 'worstcase';
import { hosseini, TWENTY_ITEMS } from './support/source.js';

const OPEN = "The paper gives neither its sequence, nor the sequence's distribution, nor how ties are broken.";

function requestsOf(lab: Lab): number[] {
  return lab.randomSequence(1000, 20, 1);
}

export default defineClaim({
  statement: 'Keeping only the N cheapest states of each layer comes close to the optimum as N grows.',
  source: hosseini('Table 2'),
  problem: 'generalized',
  parts: {
    shape: {
      kind: 'property',
      holds(_, lab) {
        const requests = requestsOf(lab);
        const beams = [2, 10, 100].map((width) => lab.at({ width }).cost('beam', requests));
        const costs = [...beams, lab.optimum(requests)];
        return costs.slice(1).every((cost, index) => cost.lte(costs[index])) || `the costs are ${costs.join(', ')}`;
      },
      grid: `k=20 ${TWENTY_ITEMS}`,
      deep: `k=20,30 ${TWENTY_ITEMS}`,
    },
    deviation: {
      statement:
        'At capacity 30, keeping 2, 10, 100 or 1,000 states of each layer costs 75%, 30%, 2% or 0% more than the optimum.',
      kind: 'figure',
      params: { width: z.int().min(1), percent: z.int().describe('the printed deviation') },
      printed: 'percent',
      compute: (lab) =>
        lab
          .cost('beam', requestsOf(lab))
          .div(lab.optimum(requestsOf(lab)))
          .sub(1)
          .mul(100)
          .round(),
      unstated: 'This is one uniform sequence.',
      open: OPEN,
      grid: `k=30 ${TWENTY_ITEMS} width=10 percent=30`,
      deep: ['width=2 percent=75', 'width=10 percent=30', 'width=100 percent=2', 'width=1000 percent=0'].map(
        (row) => `k=30 ${TWENTY_ITEMS} ${row}`,
      ),
    },
    optimum: {
      statement: 'At capacity 30, the optimum for 1,000 random requests is 1319.',
      kind: 'figure',
      printed: '1319',
      compute: (lab) => lab.optimum(requestsOf(lab)),
      unstated: 'This is one uniform sequence.',
      open: OPEN,
      grid: `k=30 ${TWENTY_ITEMS}`,
    },
  },
});
