import { z } from 'zod';
import { lassoSchema } from '../kernel/lasso.js';
import { lassoFormulaSchema } from './notation/lasso-formula.js';

export const reportSchema = z.object({
  /** What it is doing, in a few words. */
  stage: z.string(),
  /** The share that is done, from 0 to 1, where the end is known. */
  done: z.number().optional(),
  /** How many candidates a hunt has evaluated. */
  evaluated: z.number().optional(),
  /** How many states have been explored. */
  states: z.number().optional(),
  /** How many workers are busy with it. */
  workers: z.number().optional(),
  /** The best lower bound so far. */
  lower: z.string().optional(),
  /** The best upper bound so far. */
  upper: z.string().optional(),
  /** The best witness so far. */
  witness: lassoSchema.optional(),
  /** That witness as a formula, if it has one. */
  formula: lassoFormulaSchema.optional(),
});

type Reported = z.infer<typeof reportSchema>;

/** zod lets an optional field be `undefined`, which the public type does not. */
type ReportFields = { readonly [Field in keyof Reported]: Exclude<Reported[Field], undefined> };

/** What long work reports while it runs. It is plain data, with exact numbers as strings. */
export interface Progress extends ReportFields {
  /** Which piece of work this is about, such as `paging/lru k=3` or a claim's name. */
  readonly label: string;
}

/** How an engine reports. Whoever started it adds the label. */
export type Report = (progress: Omit<Progress, 'label'>) => void;
