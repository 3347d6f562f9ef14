import { definePolicy } from 'worstcase';
import problem from './problem.js';

// The double coverage of Chrobak, Karloff, Payne and Vishwanathan. The nearest server on each side
// moves towards the request at the same speed, until one is there.
export default definePolicy({
  problem,
  name: 'double-coverage',
  summary:
    'moves the nearest server on each side towards the request at the same speed, until one arrives; needs the line',
  requires: ({ distances }) => (distances === undefined ? undefined : 'the line, so no distances'),
  init: () => null,
  serve(_memory, point, board) {
    const servers = [...board.state];
    const sides = [servers.findLastIndex((at) => at <= point), servers.findIndex((at) => at >= point)];
    const movers = sides.filter((server) => server >= 0);
    const stride = Math.min(...movers.map((server) => Math.abs(point - servers[server])));
    for (const server of movers) servers[server] += Math.sign(point - servers[server]) * stride;
    board.move(servers);
  },
});
