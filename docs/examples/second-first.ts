import { definePolicy } from 'worstcase';

// When a page is due, serve the next most urgent one on the way to it.
export default definePolicy({
  problem: 'reordering',
  name: 'second-first',
  init: () => ({}),
  serve(_, [due, second], cache) {
    for (const page of second ? [second, due] : [due]) {
      cache.flush();
      cache.load(page);
    }
  },
});
