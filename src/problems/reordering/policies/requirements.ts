import { hasUnitSizes, readItems } from '../../cache/items.js';
import type { ReorderingParams } from '../contract.js';

/** For the policies that count pages. */
export function requireUnitSizes(params: ReorderingParams): string | undefined {
  return Number.isInteger(params.k) && hasUnitSizes(readItems(params)) ? undefined : 'pages of size 1 and a whole k';
}

export function requireOnePage(params: ReorderingParams): string | undefined {
  return params.k === 1 ? requireUnitSizes(params) : 'k=1';
}
