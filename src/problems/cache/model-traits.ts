import type { Params } from '../../kernel/params.js';
import type { Model } from '../../kernel/problem.js';

const SMALL_CAPACITIES = [4, 8, 16];

/** `k` and `s` may be fractions where pages have sizes. */
export function capacityInPages(k: number, s: number): Model['capacity'] {
  return { online: Math.ceil(k), offline: Math.floor(s) };
}

export function pageCap(pages: number | undefined): Model['cap'] {
  return pages === undefined ? undefined : { parameter: 'pages', requests: pages };
}

/** The same setting with small caches of equal size, and no cap on the pages. */
export function smallCaches({ k: _k, s: _s, pages: _pages, ...others }: Params): Params[] {
  return SMALL_CAPACITIES.map((k) => ({ k, ...others }));
}
