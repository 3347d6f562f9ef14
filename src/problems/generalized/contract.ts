import type { Page } from '../../kernel/page.js';
import type { Cache } from '../cache/cache.js';
import type { ItemParams } from '../cache/items.js';

export interface GeneralizedParams extends ItemParams {
  readonly k: number;
  readonly s: number;
}

export interface GeneralizedContract {
  readonly params: GeneralizedParams;
  readonly request: Page;
  readonly referee: Cache;
  readonly traits: object;
}
