import type { Action, Picture } from '../../kernel/referee.js';

/**
 * What an action means for the requests of a cache. An admitted request is a `hit` or a `miss`, or a `repeat` of one that
 * still waits. A `load` serves a request that missed, and a `prefetch` is a load that serves none.
 */
export interface CacheEvent {
  readonly kind: 'hit' | 'miss' | 'repeat' | 'load' | 'prefetch' | 'evict' | 'bypass';
  readonly request: number;
}

interface CacheBefore extends Pick<Picture, 'held'> {
  readonly window: readonly { readonly request: number }[];
}

export function cacheEvents(before: CacheBefore, actions: readonly Action[]): CacheEvent[] {
  const held = new Set(before.held);
  const unserved = new Set(before.window.map(({ request }) => request));
  return actions.flatMap((action): CacheEvent | [] => {
    if (!('request' in action)) return [];
    const { kind, request } = action;
    switch (kind) {
      case 'admit':
        if (held.has(request)) return { kind: 'hit', request };
        if (unserved.has(request)) return { kind: 'repeat', request };
        unserved.add(request);
        return { kind: 'miss', request };
      case 'load':
        held.add(request);
        return { kind: unserved.delete(request) ? 'load' : 'prefetch', request };
      case 'evict':
        held.delete(request);
        return { kind, request };
      default:
        unserved.delete(request);
        return { kind: 'bypass', request };
    }
  });
}
