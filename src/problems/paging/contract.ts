import type { Page } from '../../kernel/page.js';
import type { Cache } from '../cache/cache.js';

export interface PagingParams {
  readonly k: number;
  readonly s: number;
  readonly l: number;
  readonly pages?: number;
}

export interface PagingContract {
  readonly params: PagingParams;
  readonly request: Page;
  readonly referee: Cache;
  readonly traits: object;
}
