import { internPages } from '../../common/intern-pages.js';
import { InputError } from '../../kernel/errors.js';
import { cappedInput } from '../../kernel/input.js';
import type { Model, Params } from '../../kernel/model.js';
import { Page } from '../../kernel/page.js';
import { exactly } from '../../kernel/ratio.js';
import { permutations } from '../symmetries.js';
import { formatAmount } from './amounts.js';
import type { Items } from './items.js';

const SMALL_CAPACITIES = [4, 8, 16];

/** The parts of a model that say which pages there are. */
type Universe = Pick<
  Model,
  'objective' | 'costScale' | 'input' | 'symmetry' | 'page' | 'freeNames' | 'layout' | 'validate'
>;

/** A model whose capacities are known in the units of its pages' sizes. */
export interface CacheModel extends Model {
  readonly room: Model['capacity'];
}

export function universeOf({ form, sizes, costs }: Items, cap: number | undefined): Universe {
  const classes = sizes.values.length;
  const available = form === 'page' ? classes : Infinity;
  const size = cap ?? available;
  if (size > available) throw new InputError(`pages=${size}, but only ${available} pages are described`);
  const areUnit = classes === 1 && sizes.values[0] === 1 && costs.values[0] === 1;
  return {
    objective: 'cost',
    costScale: costs.scale,
    // The symmetry has no pages beyond the cap, so the rules need no product with it.
    input: cap === undefined ? undefined : cappedInput('pages', cap),
    symmetry: permutations(Math.min(classes, size), size),
    page: areUnit
      ? internPages()
      : internPages((id) => new Page(id, sizes.values[id % classes], costs.values[id % classes])),
    freeNames: form === 'uniform',
    layout: { shape: 'cache' },
    validate: pageValidator(size),
  };
}

/** The capacities `k` and `s` in the units of the sizes. Every page must fit in both. */
export function roomOf(items: Items, k: number, s: number): CacheModel['room'] {
  return { online: capacityOf(items, 'k', k), offline: capacityOf(items, 's', s) };
}

function capacityOf({ form, sizes }: Items, name: string, value: number): number {
  if (form === 'uniform' && !Number.isInteger(value)) {
    throw new InputError(`bad parameter ${name}=${value}: without sizes it counts pages, so it must be a whole number`);
  }
  const capacity = Number(exactly(value).mul(sizes.scale).floor().n);
  if (!Number.isSafeInteger(2 * capacity))
    throw new InputError(`${name}=${value} is too large for exact integers (2^52)`);
  const misfit = sizes.values.findIndex((size) => size > capacity);
  if (misfit < 0) return capacity;
  const size = formatAmount(sizes.values[misfit], sizes.scale);
  throw new InputError(`${form} ${misfit} has size ${size}, so it never fits in a cache of ${name}=${value}`);
}

/** A model's `validate` for a universe of `size` pages, which may be `Infinity`. */
export function pageValidator(size: number): (request: number) => void {
  return (request) => {
    if (request < 0) throw new InputError(`there is no page ${request}: pages count from 0`);
    if (request >= size) throw new InputError(`there is no page ${request}: the pages are 0 to ${size - 1}`);
  };
}

/** `k` and `s` may be fractions where pages have sizes. */
export function capacityInPages(k: number, s: number): Model['capacity'] {
  return { online: Math.ceil(k), offline: Math.floor(s) };
}

/** How many requests fit in `room` even if all are of the largest size. */
export function alwaysFitting({ symmetry, page }: Pick<Model, 'symmetry' | 'page'>, room: number): number {
  const largest = symmetry.candidates([]).reduce((most, request) => Math.max(most, page(request).size), 1);
  return Math.floor(room / largest);
}

/** The same setting with small caches of equal size, and no cap on the pages. */
export function smallCaches({ k: _k, s: _s, pages: _pages, ...others }: Params): Params[] {
  return SMALL_CAPACITIES.map((k) => ({ k, ...others }));
}
