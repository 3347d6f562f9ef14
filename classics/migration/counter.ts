import { definePolicy } from 'worstcase';
import problem from './problem.js';

// Rent or buy: it moves once a node has paid twice the price of a move.
// No request lowers another node's count, so its ratio is 3 on two nodes but can be higher on more.
export default definePolicy({
  problem,
  name: 'counter',
  summary: "counts each node's remote requests; at 2D it moves there and resets that count",
  init: ({ n }) => ({ counts: new Array<number>(n).fill(0) }),
  serve({ counts }, node, board, { D }) {
    if (node === board.state) return;
    counts[node]++;
    if (counts[node] < 2 * D) return;
    counts[node] = 0;
    board.move(node);
  },
});
