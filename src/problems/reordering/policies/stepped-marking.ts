import { PageSet } from '../../../common/collections/page-set.js';
import type { Page } from '../../../kernel/page.js';
import { definePolicy } from '../../define-policy.js';
import { endsPhase, serveAndMark } from '../../paging/policies/marking.js';
import { requireUnitSizes } from '../params.js';

/** A step's second part lasts until the window has moved by r, which is when all that waited at its start is served. */
interface SecondPart {
  readonly lastPage: Page;
  /** Whether that page has been requested again since. Such a request is served after the marks are erased. */
  again: boolean;
}

// Feder et al., "Combining request scheduling with web caching", Theorem 16.
// Our reading: the window can jump, so the marks go at the first service that leaves it r or more positions on.
export const steppedMarking = definePolicy({
  problem: 'reordering',
  name: 'stepped-marking',
  summary: "window-marking that erases its marks r positions after a step's first phase; needs size 1 (Theorem 16)",
  requires: requireUnitSizes,
  init: () => ({ unmarked: new PageSet(), second: undefined as SecondPart | undefined }),
  arrive({ unmarked, second }, page) {
    unmarked.delete(page);
    if (second?.lastPage === page) second.again = true;
  },
  serve(state, waiting, cache) {
    const [due] = waiting;
    if (endsPhase(state.unmarked, due, cache)) {
      state.unmarked = cache.difference([]);
      state.second ??= { lastPage: waiting[waiting.length - 1], again: false };
    }
    serveAndMark(state.unmarked, due, cache);
    if (state.second?.lastPage !== due) return;
    state.unmarked = cache.difference(state.second.again ? [due] : []);
    state.second = undefined;
  },
});
