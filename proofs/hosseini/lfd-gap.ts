import { defineClaim, z } from 'worstcase';
import { hosseini, TWENTY_ITEMS } from './support/source.js';

const UNSTATED = 'The paper names no distribution for its random requests. These are uniform.';

export default defineClaim({
  statement: 'On random sequences of 1,000 requests for 20 items, at capacity 20, LFD is within 7% of the optimum.',
  source: hosseini('Section IV.D'),
  kind: 'figure',
  problem: 'generalized',
  params: { runs: z.int().min(1).describe('how many sequences') },
  printed: '< 7/100',
  compute(lab) {
    let online = lab.value('0');
    let offline = lab.value('0');
    for (let seed = 1; seed <= lab.params.runs; seed++) {
      const sequence = lab.randomSequence(1000, 20, seed);
      online = online.add(lab.cost('lfd', sequence));
      offline = offline.add(lab.optimum(sequence));
    }
    return online.div(offline).sub(1);
  },
  unstated: UNSTATED,
  open: "The paper's optimum for Table 2 is far below that of uniform requests, so its requests were probably not uniform.",
  grid: `k=20 ${TWENTY_ITEMS} runs=3`,
  deep: `k=20 ${TWENTY_ITEMS} runs=100`,
});
