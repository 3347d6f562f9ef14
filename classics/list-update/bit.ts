import { definePolicy, PageSet } from 'worstcase';
import problem, { moved } from './problem.js';

// The BIT of Reingold, Westbrook and Sleator. A request flips its item's bit, and the item goes to the front on a 1.
export default definePolicy({
  problem,
  name: 'bit',
  summary:
    'moves an item to the front on every other request for it; a coin for each item decides whether the first counts',
  init: () => ({ drawn: false, ones: new PageSet() }),
  serve(memory, item, board) {
    // Only the referee has coins, so the random start is drawn at the first request.
    if (!memory.drawn) {
      for (const each of board.state) {
        if (board.pick([false, true])) memory.ones.add(each);
      }
      memory.drawn = true;
    }
    if (memory.ones.delete(item)) return;
    memory.ones.add(item);
    board.move(moved(board.state, item, 0));
  },
});
