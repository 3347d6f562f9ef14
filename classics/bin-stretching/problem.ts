import { defineProblem, z } from 'worstcase';

/** The bins' loads, highest first, so that equal packings are equal data. */
type Loads = readonly number[];

// Azar and Regev, "On-line bin-stretching". The items are promised to fit m bins of size g. A policy may overfill
// its bins, and pays for each rise of the fullest, so its costs so far add up to that bin's load.
export default defineProblem({
  name: 'bin-stretching',
  summary: 'items are promised to fit m bins of size g; a policy pays its fullest bin, and the optimum g',
  params: {
    m: z.int().min(1).max(16).describe('the number of bins'),
    g: z.int().min(1).max(200).describe('the size of a bin, and of the largest item'),
  },
  examples: [{ m: 2, g: 3 }],
  requests: ({ g }) => Array.from({ length: g }, (_, index) => index + 1),
  start: ({ m }): Loads => new Array(m).fill(0),
  moves: (loads, size) => packings(loads, size).map((to) => ({ to, cost: to[0] - loads[0] })),
  picture: (loads) => ({ note: `loads ${loads.join(' ')}` }),
  explain(loads, size, to) {
    const load = loads.find((each) => String(withItem(loads, each, size)) === String(to));
    return `An item of size ${size} goes to a bin with load ${load}`;
  },

  // The optimum may not overfill a bin, and the adversary may send only what the optimum can pack.
  offline: {
    promised: true,
    moves: (loads, size, { g }) => packings(loads, size).flatMap((to) => (to[0] <= g ? [{ to, cost: 0 }] : [])),
    finish: (_loads, { g }) => g,
  },
});

/** Every way to add an item. Of several bins with one load, it is enough to try the first. */
function packings(loads: Loads, size: number): Loads[] {
  return [...new Set(loads)].map((load) => withItem(loads, load, size));
}

function withItem(loads: Loads, load: number, size: number): Loads {
  return loads.with(loads.indexOf(load), load + size).sort((left, right) => right - left);
}
