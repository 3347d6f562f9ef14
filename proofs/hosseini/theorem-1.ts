import { defineClaim, type Lab } from 'worstcase';
import { agree, LENGTH } from '../support/sequences.js';
import { hosseini } from './support/source.js';
import { leastCosts, stateOf, type Universe } from './support/state-sequences.js';

function universeOf({ params: { k, sizes, costs } }: Lab): Universe {
  return { capacity: k, sizes: sizes.split(',').map(Number), costs: costs.split(',').map(Number) };
}

function cheapest(costs: ReadonlyMap<number, number>): number {
  return Math.min(...costs.values());
}

export default defineClaim({
  statement: 'Every beginning and every end of an optimal state sequence is optimal.',
  source: hosseini('Theorem 1'),
  kind: 'property',
  problem: 'generalized',
  when: 's = k',
  requires: ({ sizes, costs }) => (/^[\d,]+ [\d,]+$/.test(`${sizes} ${costs}`) ? undefined : 'whole sizes and costs'),
  params: LENGTH,
  sequences: { distinct: '4', length: 'length' },
  grid: 'k=3..4 sizes=1,1,2,3 costs=1,4,2,5 length=4',
  deep: 'k=3..5 sizes=1,1,2,3 costs=1,4,2,5 length=7',
  parts: {
    principle: {
      holds(sequence, lab) {
        const universe = universeOf(lab);
        const total = lab.optimum(sequence).valueOf();
        let spent = 0;
        return lab.optimalCourse(sequence).every(({ held, cost }, time) => {
          spent += cost.valueOf();
          const before = leastCosts(universe, 0, sequence.slice(0, time + 1)).get(stateOf(held));
          const after = cheapest(leastCosts(universe, stateOf(held), sequence.slice(time + 1)));
          return spent === before && total - spent === after;
        });
      },
    },
    program: {
      statement: 'The layered program of Section IV finds the optimum.',
      holds: (sequence, lab) => agree(cheapest(leastCosts(universeOf(lab), 0, sequence)), lab.optimum(sequence)),
    },
  },
});
