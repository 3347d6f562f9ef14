import { defineClaim, type Lab, z } from 'worstcase';
import { hosseini } from './support/source.js';

const EPSILON = '1/100';
/** Irreducible and aperiodic chains, on which the caches still go round with a period. */
const SWINGING = [
  'k=3 sizes=2,1,1,1 chain=0,0,0,1;0,0,1,0;1,1,0,0;0,0,1,0',
  'k=3 sizes=2,1,1,1 chain=0,0,0,1;0,0,1,0;1,2,0,0;0,0,1,0',
];

function stopsAtTheOptimum(lab: Lab, damping?: string): true | string {
  const { outcome, low, high } = lab.valueIteration(lab.params.chain, EPSILON, damping);
  if (outcome === 'endless')
    return `the changes in value swing for ever, between about ${low.round(3)} and ${high.round(3)}`;
  const rate = lab.markovRate(lab.params.chain);
  return (low.lte(rate) && rate.lte(high)) || `it stops between ${low} and ${high}, and the best rate is ${rate}`;
}

export default defineClaim({
  statement: 'If value iteration meets its stopping rule, it is within ε of the best rate.',
  source: hosseini('Section V'),
  kind: 'property',
  problem: 'generalized',
  params: { chain: z.string().describe('the weights of the next request after each item') },
  holds: (_, lab) => stopsAtTheOptimum(lab),
  parts: {
    positive: {
      statement: 'Value iteration stops within ε of the best rate on chains in which any item may follow any other.',
      requires: ({ chain }) => (/(^|[,;])0*([,;]|$)/.test(chain) ? 'a chain with no zero' : undefined),
      grid: ['k=2 costs=8,1,6 chain=2,1,5;6,5,3;3,1,6', 'k=3 sizes=1,2,2 costs=5,7,9 chain=1,6,4;5,5,5;5,3,3'],
    },
    stops: {
      statement: 'On some irreducible aperiodic chains, value iteration never meets its stopping rule.',
      note: 'The authors say what holds "if k is increased until" the rule is met, and not that it always will be. The process over caches and requests can be periodic although the requests are not. With damping, value iteration stops.',
      holds: (_, lab) => lab.valueIteration(lab.params.chain, EPSILON).outcome === 'endless' || 'it stops',
      grid: SWINGING,
    },
    damped: {
      statement: 'If each step keeps half of the old values, value iteration stops within ε of the best rate.',
      holds: (_, lab) => stopsAtTheOptimum(lab, '1/2'),
      grid: SWINGING,
    },
  },
});
