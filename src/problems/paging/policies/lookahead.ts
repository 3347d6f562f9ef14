import type { Page } from '../../../kernel/page.js';
import type { Cache } from '../../cache/cache.js';
import type { PagingParams } from '../params.js';

export function requireRoomForLookahead({ k, l }: PagingParams): string | undefined {
  return l < k ? undefined : 'l to be less than k, so that the lookahead fits in the cache';
}

/** One of Albers's blocks: the requests up to the first one for the last page of the lookahead. */
interface Block {
  open: boolean;
  /** Absent in a block that runs to the end of the sequence. */
  lastPage: Page | undefined;
}

export function noBlock(): Block {
  return { open: false, lastPage: undefined };
}

/** Follows the blocks through one request. Returns the pages of the block that starts here, if one does. */
export function advanceBlock(block: Block, page: Page, cache: Cache, l: number): Page[] | undefined {
  const starting = block.open ? undefined : [page, ...cache.lookahead];
  if (starting) Object.assign(block, { open: true, lastPage: starting[l] });
  if (page === block.lastPage) Object.assign(block, noBlock());
  return starting;
}
