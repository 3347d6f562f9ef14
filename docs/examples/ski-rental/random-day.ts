import { definePolicy } from 'worstcase';
import problem from './problem.js';

export default definePolicy({
  problem,
  name: 'random-day',
  summary: 'buys on a day from 1 to B, each as likely as the next',
  init: () => ({ daysLeft: 0 }),
  serve(memory, _day, board, { B }) {
    if (board.state === 'owning') return;
    if (memory.daysLeft === 0) memory.daysLeft = board.pick(Array.from({ length: B }, (_, day) => day + 1));
    memory.daysLeft--;
    if (memory.daysLeft === 0) board.move('owning');
  },
});
