import { definePolicy, defineProblem, z } from 'worstcase';

// A file lives at one of two sites. A request from the other site costs 1, and moving the file costs D.
// The optimum, and the game that finds the best policy, follow from the states and moves alone.
export default defineProblem({
  name: 'mine',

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
