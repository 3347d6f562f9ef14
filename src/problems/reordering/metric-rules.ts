import { internPages } from '../../kernel/page.js';
import type { Move } from '../../kernel/rules.js';
import { type CacheConfig, moreUrgent, unservedOf, withLoaded } from '../cache/cache-config.js';
import { CacheRules } from '../cache/cache-rules.js';
import { shortestStops } from './paths/held-karp.js';
import { type Distance, pathLength } from './paths/path.js';

/** A cache of one page, which is a server that pays for the distance it moves. */
export class MetricRules extends CacheRules {
  override readonly start: CacheConfig;

  constructor(
    window: number,
    private readonly distance: Distance<number>,
    start: number,
    /** Where the server must be at the end. By default it need not return. */
    private readonly end?: number,
  ) {
    super(1, window, internPages());
    this.start = { cached: [start], waiting: [] };
  }

  override moves(config: CacheConfig): Move<CacheConfig>[] {
    return this.ready(config) ? [] : unservedOf(config).map((page) => this.visit(config, page));
  }

  override finish(config: CacheConfig): number {
    const [position] = config.cached;
    return pathLength(position, shortestStops(position, unservedOf(config), this.end, this.distance), this.distance);
  }

  /** Visit the pages that are more urgent than in `to`, oldest first, and then go where it is. */
  override catchUp(from: CacheConfig, to: CacheConfig): number {
    return pathLength(from.cached[0], [...moreUrgent(from, to), to.cached[0]], this.distance);
  }

  protected visit({ cached, waiting }: CacheConfig, page: number): Move<CacheConfig> {
    return { config: withLoaded({ cached: [], waiting }, page), cost: this.distance(cached[0], page) };
  }
}
