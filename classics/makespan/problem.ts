import { defineProblem, z } from 'worstcase';

/** The machines' loads, highest first, so that equal schedules are equal data. */
export type Loads = readonly number[];

// Graham, "Bounds for certain multiprocessing anomalies". Each job goes to one of m equal machines, for good.
// A move costs the rise of the highest load, so the costs so far add up to the makespan.
export default defineProblem({
  name: 'makespan',
  summary: 'jobs of size 1 to p go to m machines, and the cost is the highest load',
  params: {
    m: z.int().min(1).max(16).describe('the number of machines'),
    p: z.int().min(1).max(1000).describe('the size of the largest job'),
    total: z
      .int()
      .min(1)
      .max(1_000_000)
      .optional()
      .describe('a cap on the sum of the jobs. Without it, no upper bound can be proved'),
  },
  examples: [{ m: 2, p: 2, total: 8 }],
  requests: ({ p }) => Array.from({ length: p }, (_, index) => index + 1),
  start: ({ m }): Loads => new Array(m).fill(0),
  moves: (loads, size) =>
    [...new Set(loads)].map((load) => {
      const to = withJob(loads, loads.indexOf(load), size);
      return { to, cost: to[0] - loads[0] };
    }),
  picture: (loads) => ({ note: `loads ${loads.join(' ')}` }),
  explain(loads, size, to) {
    const load = loads.find((_, machine) => String(withJob(loads, machine, size)) === String(to));
    const highest = `${to[0] > loads[0] ? 'rises to' : 'stays'} ${to[0]}`;
    return `A job of size ${size} goes to a machine with load ${load}, so the highest load ${highest}`;
  },

  input: {
    when: ({ total }) => total !== undefined,
    start: ({ total = 0 }) => total,
    next: (left, size) => (size <= left ? left - size : undefined),
  },
});

/** The loads after one machine, given by its index, takes a job. */
export function withJob(loads: Loads, machine: number, size: number): Loads {
  return loads.with(machine, loads[machine] + size).sort((left, right) => right - left);
}
