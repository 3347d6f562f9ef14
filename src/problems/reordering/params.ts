import { z } from 'zod';
import { InputError } from '../../kernel/errors.js';
import type { Params } from '../../kernel/model.js';
import { hasUnitSizes, itemsShape, readItems } from '../cache/items.js';
import type { ReorderingParams } from './contract.js';

const LONGEST_VIEW = 10_000;
const positions = (help: string): z.ZodOptional<z.ZodInt> => z.int().min(1).max(LONGEST_VIEW).optional().describe(help);

export const schema = z.object({
  k: z.number().positive().default(1).meta({ cacheSize: true, description: 'the capacity of the online cache' }),
  s: z
    .number()
    .positive()
    .optional()
    .meta({ cacheSize: true, description: 'the capacity of the offline cache; k by default' }),
  r: positions(
    'the window: any of the r positions from the first unserved request on may be served next. It is required unless each side has its own',
  ),
  l: positions('how many positions the policy sees, from the first unserved request on; r_online by default'),
  r_online: positions("the policy's window, which is at most l, and 1 for a policy that serves in order; r by default"),
  r_offline: positions("the optimum's window; r by default"),
  ...itemsShape,
  distances: z.string().optional().meta({
    matrix: true,
    description: "a metric for k=1, as in '0,2,3;2,0,1;3,1,0', or the path of its file. Requests are then its points",
  }),
  start: z.int().min(0).optional().describe('the point of the metric at which the server starts; 0 by default'),
});

/** Fills in the defaults that depend on other parameters, or on whether the policy serves in order. */
export function settingOf(given: Params, inOrder: boolean): ReorderingParams {
  const { k, s = k, r, l, r_online, r_offline = r, distances, start, ...items } = schema.parse(given);
  const allowed = inOrder ? 1 : (r_online ?? r);
  if (allowed === undefined || r_offline === undefined) {
    throw new InputError('parameter r (the reordering window) is missing. Add r=VALUE, or both r_online and r_offline');
  }
  if (!inOrder && r_online !== undefined && l !== undefined && l < r_online) {
    throw new InputError(`l=${l} is less than r_online=${r_online}, but a request must be visible to be served`);
  }
  if (distances === undefined && start !== undefined)
    throw new InputError('start is a point of a metric, so it needs distances');
  return {
    k,
    s,
    r: r ?? Math.max(allowed, r_offline),
    l: l ?? allowed,
    r_online: Math.min(allowed, l ?? allowed),
    r_offline,
    ...items,
    distances,
    start: distances === undefined ? undefined : (start ?? 0),
  };
}

/** For the policies that count pages. */
export function requireUnitSizes(params: ReorderingParams): string | undefined {
  return Number.isInteger(params.k) && hasUnitSizes(readItems(params)) ? undefined : 'pages of size 1 and a whole k';
}
