import type { PageSource } from '../../kernel/page.js';
import type { Move, WholeResponse } from '../../kernel/rules.js';
import type { CacheConfig } from '../cache/cache-config.js';
import { CacheRules } from '../cache/cache-rules.js';

/**
 * Paging in which a fault may be paid for without a load. While there is room, a load costs the same and is never worse.
 * `catchUp` holds as it is: the side that is behind bypasses when the other does, and pays once for each page it lacks.
 */
export class BypassRules extends CacheRules {
  readonly #capacity: number;

  constructor(capacity: number, page: PageSource) {
    super(capacity, 1, page);
    this.#capacity = capacity;
  }

  override arrive(config: CacheConfig, request: number): Move<CacheConfig>[] {
    const usual = super.arrive(config, request);
    const needsRoom = config.cached.length === this.#capacity && !config.cached.includes(request);
    return needsRoom ? [...usual, { config, cost: 1 }] : usual;
  }

  protected override bypasses({ cached }: CacheConfig, { request, config }: WholeResponse<CacheConfig>): boolean {
    return !cached.includes(request) && !config.cached.includes(request);
  }
}
