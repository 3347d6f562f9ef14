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
  /** For each page that was loaded or evicted so far: whether it is held now. */
  const changed = new Map<number, boolean>();
  const unserved = new Set(before.window.map(({ request }) => request));
  return actions.flatMap((action): CacheEvent | [] => {
    if (!('request' in action)) return [];
    const { kind, request } = action;
    switch (kind) {
      case 'admit':
        if (changed.get(request) ?? before.held.includes(request)) return { kind: 'hit', request };
        if (unserved.has(request)) return { kind: 'repeat', request };
        unserved.add(request);
        return { kind: 'miss', request };
      case 'load':
        changed.set(request, true);
        return { kind: unserved.delete(request) ? 'load' : 'prefetch', request };
      case 'evict':
        changed.set(request, false);
        return { kind, request };
      default:
        unserved.delete(request);
        return { kind: 'bypass', request };
    }
  });
}
