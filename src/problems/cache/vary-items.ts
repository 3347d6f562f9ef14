import { InputError } from '../../kernel/errors.js';
import type { Coin } from '../../kernel/referee.js';
import { formatAmount, type Scaled } from './amounts.js';
import { type ItemParams, readItems } from './items.js';
import { roomOf } from './universe.js';

/** Doubling stops here, which keeps a hunt's sums far inside the exact integers. */
export const LARGEST_VARIED = 1_000_000;

/** New `sizes`, `costs` or `kinds`, in which one of the numbers that were written has changed. */
export function varyItems(params: ItemParams, k: number, s: number, coin: Coin): ItemParams {
  const items = readItems(params);
  if (items.form === 'uniform') {
    throw new InputError(
      'there is nothing to vary. Give an instance to start from, such as costs=1,1,1 or kinds=1:1,1:2',
    );
  }
  const { online, offline } = roomOf(items, k, s);
  const room = Math.min(online, offline);
  const sized = (params.sizes ?? params.kinds) !== undefined;
  const resize = sized && (!items.priced || (room > 1 && coin(2) === 0));
  const sizes = resize ? nudged(items.sizes, room, coin) : written(items.sizes);
  const costs = resize ? written(items.costs) : nudged(items.costs, LARGEST_VARIED, coin);
  if (items.form === 'page') return resize ? { sizes: sizes.join() } : { costs: costs.join() };
  return { kinds: sizes.map((size, kind) => (items.priced ? `${size}:${costs[kind]}` : size)).join() };
}

function nudged({ scale, values }: Scaled, largest: number, coin: Coin): string[] {
  const index = coin(values.length);
  const old = values[index];
  const nearby = [old - 1, old + 1, Math.floor(old / 2), 2 * old, values[coin(values.length)]];
  const allowed = nearby.filter((value) => value !== old && value >= 1 && value <= Math.max(old, largest));
  const value = allowed.length === 0 ? old : allowed[coin(allowed.length)];
  return written({ scale, values: values.map((other, at) => (at === index ? value : other)) });
}

function written({ scale, values }: Scaled): string[] {
  return values.map((value) => formatAmount(value, scale));
}
