import { type Move, type Rules, responses } from '../../kernel/rules.js';
import { renamed } from '../../kernel/symmetry.js';
import { cheapestActions, cheapestService } from '../cheapest-service.js';

export interface Queued<Config> {
  readonly inner: Config;
  /** Requests that have been seen but have not yet reached the inner rules. */
  readonly queue: readonly number[];
}

/** A player with lookahead: requests wait in a queue until it `showsEnough`, and then the first passes on. */
export function queuedRules<Config>(
  rules: Rules<Config>,
  showsEnough: (queue: readonly number[]) => boolean,
): Rules<Queued<Config>> {
  const withQueue = (moves: readonly Move<Config>[], queue: readonly number[]): Move<Queued<Config>>[] =>
    moves.map(({ config, cost }) => ({ config: { inner: config, queue }, cost }));
  return {
    start: { inner: rules.start, queue: [] },
    arrive: ({ inner, queue }, request) => [{ config: { inner, queue: [...queue, request] }, cost: 0 }],
    moves: ({ inner, queue }) =>
      showsEnough(queue) ? withQueue(responses(rules, inner, queue[0]), queue.slice(1)) : [],
    ready: ({ queue }) => !showsEnough(queue),
    catchUp: (from, to) => (from.queue.join() === to.queue.join() ? rules.catchUp(from.inner, to.inner) : Infinity),
    finish: ({ inner, queue }) => cheapestService(rules, inner, queue),
    key: ({ inner, queue }) => `${rules.key(inner)}<${queue.join()}`,
    mentions: ({ inner, queue }) => [...new Set([...queue, ...rules.mentions(inner)])],
    rename: ({ inner, queue }, renaming) => ({
      inner: rules.rename(inner, renaming),
      queue: queue.map((request) => renamed(request, renaming)),
    }),
    picture({ inner, queue }) {
      const picture = rules.picture(inner);
      return { ...picture, waiting: [...(picture.waiting ?? []), ...queue] };
    },
    actions({ inner, queue }, response) {
      if (response === undefined) return cheapestActions(rules, inner, queue);
      const { request, config } = response;
      const passedOn = [...queue, request].slice(0, queue.length + 1 - config.queue.length);
      return cheapestActions(rules, inner, passedOn, config.inner);
    },
  };
}
