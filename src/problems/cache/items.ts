import Fraction from 'fraction.js';
import { z } from 'zod';
import { InputError } from '../../kernel/errors.js';
import { parseAmount, type Scaled, scaled } from './amounts.js';

/** The parameters that describe pages, in both problems that have them. */
export const itemsShape = {
  sizes: z.string().optional().describe('the sizes of pages 0, 1 and so on, as in 1,2,2 or 0.5,1/3; 1 each by default'),
  costs: z.string().optional().describe('the costs of loading pages 0, 1 and so on, as in 1,5,5'),
  kinds: z
    .string()
    .optional()
    .describe(
      'classes with any number of pages, each as size:cost, as in 1:1,2:5. Page p is in class p modulo their number',
    ),
  cost: z
    .enum(['fault', 'bit'])
    .optional()
    .describe('where no costs are given, a load costs 1 (fault) or the size of the page (bit); fault by default'),
  pages: z.int().min(1).optional().describe('a cap on the number of distinct pages; none by default'),
};

export type ItemParams = Readonly<z.output<z.ZodObject<typeof itemsShape>>>;

/** Sizes and costs by class. Page p is of class p modulo their number. */
export interface Items {
  /** What a class is: one page, a kind with any number of pages, or every page there is. */
  readonly form: 'page' | 'kind' | 'uniform';
  readonly sizes: Scaled;
  readonly costs: Scaled;
  /** Whether the costs were written out, and do not follow from `cost`. */
  readonly priced: boolean;
}

interface Written {
  readonly form: Items['form'];
  readonly sizes: readonly string[];
  readonly costs?: readonly string[];
}

export function readItems(params: ItemParams): Items {
  const { form, ...written } = writtenItems(params);
  if (written.costs !== undefined && params.cost !== undefined) {
    throw new InputError(`cost=${params.cost} sets every cost, so leave out either it or the costs`);
  }
  const sizes = written.sizes.map((text, index) => parseAmount(text, `the size of ${form} ${index}`));
  const empty = sizes.findIndex((size) => size.equals(0));
  if (empty >= 0) throw new InputError(`the size of ${form} ${empty} is 0, but sizes must be positive`);
  const costs =
    written.costs?.map((text, index) => parseAmount(text, `the cost of ${form} ${index}`)) ??
    sizes.map((size) => (params.cost === 'bit' ? size : new Fraction(1)));
  return { form, sizes: scaled(sizes, 'sizes'), costs: scaled(costs, 'costs'), priced: written.costs !== undefined };
}

/** Whether every page has size 1. */
export function hasUnitSizes({ sizes }: Items): boolean {
  return sizes.values.every((size) => size === sizes.scale);
}

function writtenItems({ sizes, costs, kinds }: ItemParams): Written {
  if (kinds !== undefined) {
    if (sizes === undefined && costs === undefined) return writtenKinds(kinds);
    throw new InputError('kinds gives the sizes and the costs, so it cannot go with either');
  }
  const sizeList = sizes?.split(',');
  const costList = costs?.split(',');
  if (sizeList !== undefined && costList !== undefined && sizeList.length !== costList.length) {
    throw new InputError(`sizes lists ${sizeList.length} pages, but costs lists ${costList.length}`);
  }
  const listed = sizeList ?? costList?.map(() => '1');
  return listed === undefined ? { form: 'uniform', sizes: ['1'] } : { form: 'page', sizes: listed, costs: costList };
}

function writtenKinds(kinds: string): Written {
  const fields = kinds.split(',').map((kind) => kind.split(':'));
  const priced = fields.some((kind) => kind.length > 1);
  const odd = fields.findIndex((kind) => kind.length !== (priced ? 2 : 1));
  if (odd >= 0) throw new InputError(`kind ${odd} is "${fields[odd].join(':')}", but a kind is size:cost, as in 2:5`);
  return {
    form: 'kind',
    sizes: fields.map(([size]) => size),
    costs: priced ? fields.map(([, cost]) => cost) : undefined,
  };
}
