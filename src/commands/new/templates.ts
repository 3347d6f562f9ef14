export interface NewFile {
  /** A name for what it defines, of letters, digits and dashes. */
  readonly name: string;
  readonly typescript: boolean;
}

export interface Template {
  text(file: NewFile): string;
  /** The arguments of a first command to try. */
  firstCommand(path: string): string[];
}

export const policy: Template = {
  firstCommand: (path) => ['ratio', path, 'k=2..4'],
  text: ({ name, typescript }) => `import { definePolicy${typescript ? ', type Page' : ''} } from 'worstcase';

// A paging policy. As it stands it is LRU: change serve, and \`ratio\` or \`hunt\` will tell you its worst case.
export default definePolicy({
  problem: 'paging',
  name: '${name}',

  // All that the policy remembers, as plain data. Keep nothing in variables outside it.
  init: () => ({ order: []${typescript ? ' as Page[]' : ''} }),

  // Called for each request. It must return with the page in the cache, and pays 1 for each load.
  // Pages can only be compared with ===. For a random choice, use cache.pick(list).
  serve({ order }, page, cache) {
    if (cache.has(page)) order.splice(order.indexOf(page), 1);
    else {
      if (cache.full) {
        const [oldest] = order.splice(0, 1);
        cache.evict(oldest);
      }
      cache.load(page);
    }
    order.push(page);
  },
});
`,
};

export const claim: Template = {
  firstCommand: (path) => ['verify', path],
  text: () => `import { defineClaim } from 'worstcase';

// A claim is checked at each point of its grid. Lower the bound to 'k - 1' to see it refuted.
export default defineClaim({
  statement: 'FIFO is k-competitive',

  // 'upper' says that the policy's ratio is at most the bound, and 'tight' that it is at least the bound.
  // 'lower' says that no policy does better, and takes a problem in place of a policy.
  kind: 'upper',

  // A built-in policy, or a path from this file, such as './mine.ts'.
  policy: 'paging/fifo',

  // An expression over the parameters, such as 'k/(k-s+1)' or '2*H(k)'.
  bound: 'k',

  // Points that break a condition are skipped. Here s is the optimum's cache size, which is k by default.
  when: 's <= k',

  // Written as on the command line. \`verify --deep\` uses the second.
  grid: 'k=2..4',
  deep: 'k=2..6',
});
`,
};

export const adversary: Template = {
  firstCommand: (path) => ['run', 'paging/lru', 'k=3', '--adversary', path],
  text: ({ name }) => `import { defineAdversary } from 'worstcase';

// Among k + 1 pages, this adversary always requests one that the policy does not hold.
export default defineAdversary({
  problem: 'paging',
  name: '${name}',

  // Returns the next request, or a list of them. Pages count from 0, and player.held is the policy's cache.
  // To remember something, add init: () => ({ ... }), and change the first argument in place.
  next(_memory, player, { k }) {
    const pages = Array.from({ length: k + 1 }, (_, page) => page);
    return pages.filter((page) => !player.held.includes(page))[0];
  },

  // In place of next, an adversary can be fixed or random:
  //   cycle: '(0 1)^k 2',
  //   draw: (_memory, coin, { k }) => coin(k + 1),
});
`,
};

export const problem: Template = {
  firstCommand: (path) => ['ratio', `${path}/patient`, 'D=1..4'],
  text: ({ name }) => `import { definePolicy, defineProblem, z } from 'worstcase';

// A file lives at one of two sites. A request from the other site costs 1, and moving the file costs D.
// The optimum, and the game that finds the best policy, follow from the states and moves alone.
export default defineProblem({
  name: '${name}',

  // Given on the command line as D=3, or swept as D=1..4.
  params: { D: z.int().min(1).describe('the cost of moving the file') },

  // The requests' names, or a count of them.
  requests: () => ['east', 'west'],

  // A state is plain data: numbers, booleans, strings, null, arrays and objects.
  start: () => ({ site: 'east' }),

  // Every way to serve a request: the state afterwards, and the cost as a whole number.
  moves({ site }, request, { D }) {
    if (request === site) return [{ to: { site }, cost: 0 }];
    return [
      { to: { site }, cost: 1 },
      { to: { site: request }, cost: 1 + D },
    ];
  },

  // Commands name these as FILE/NAME. A policy can also have a file of its own, which imports this one.
  policies: (problem) => [
    definePolicy({
      problem,
      name: 'patient',
      summary: 'moves the file after 2D requests from the other site',
      init: () => ({ misses: 0 }),
      // board.state is the problem's state, and board.move chooses the next. Without a move it stays.
      serve(memory, request, board, { D }) {
        if (request === board.state.site) return;
        memory.misses++;
        if (memory.misses < 2 * D) return;
        board.move({ site: request });
        memory.misses = 0;
      },
    }),
  ],
});
`,
};
