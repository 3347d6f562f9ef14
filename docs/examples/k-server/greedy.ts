import { definePolicy } from 'worstcase';
import problem from './problem.js';

export default definePolicy({
  problem,
  name: 'greedy',
  summary: 'makes the cheapest move',
  init: () => null,
  serve(_memory, _point, board) {
    board.move(board.moves.reduce((best, move) => (move.cost < best.cost ? move : best)).to);
  },
});
