// Options that several commands share.
import { z } from 'zod';
import { InputError } from '../kernel/errors.js';
import type { ClaimedText } from '../registry/statement.js';
import { FLAGS, flag, memory, toggle, wholeNumber } from '../runtime/options.js';

const numbers = z.array(z.number());

/** Parameters as a caller gives them. Arrays become the text that the command line takes. */
export const paramsOption = z
  .record(
    z.string(),
    z.union([
      z.number(),
      z.string(),
      z.boolean(),
      z.array(z.union([z.number(), z.string(), z.boolean()])).transform((list) => list.join()),
      z.array(numbers).transform((rows) => rows.join(';')),
    ]),
  )
  .default({});

/** A name or a path. */
export const nameOption = z.string().min(1);

export const versusOption = flag(
  nameOption.optional(),
  'policy',
  "compare with this policy in place of the optimum. It gets the optimum's resources, such as the capacity s",
);

export const boundOption = z.union([z.string(), z.number().transform(String)]).optional();

export const seedOption = wholeNumber(0, 2 ** 31 - 1).default(1);

export const kernelOption = toggle(
  "have Lean's kernel check every proof, however long that takes, and never use native_decide",
);

export const claimOptions = {
  bound: flag(boundOption, 'expression', "claim that the ratio is at most this, as in '2*k-1', and give a verdict"),
  atLeast: flag(boundOption, 'expression', 'claim that the ratio is at least this, and give a verdict'),
  additive: flag(
    boundOption,
    'constant',
    'make the claim strict: ALG <= bound * OPT + constant on every finite sequence',
  ),
};

export function requireBoundForAdditive({ bound, additive, strict }: ClaimedText & { strict?: boolean }): void {
  if (additive !== undefined && bound === undefined && !strict) throw new InputError('--additive needs --bound');
}

export const observedOption = toggle(
  'also exit with 1 if the costs grow faster than --bound allows but that is not proved, as with a black box. The verdict stays inconclusive',
);

export function requireBoundForObserved({ bound, observed }: ClaimedText & { observed?: boolean }): void {
  if (observed && bound === undefined) throw new InputError('--observed needs --bound');
}

/** Requests in power notation, or as a list. */
export const requestsOption = z
  .union([
    z.string(),
    z.array(z.union([z.number(), z.string().regex(/^[^\s,()^]+$/)])).transform((words) => words.join(' ')),
  ])
  .optional();

export const columnOption = z.union([z.string().trim().min(1), z.int().transform(String)]);

const CONDITION = /^\s*([^=]*?[^\s=!])\s*(!=|==?)(.*)$/s;

const conditions = z
  .union([z.string().transform((one) => [one]), z.array(z.string())])
  .refine((all) => all.every((text) => CONDITION.test(text)), 'expected COLUMN=VALUE or COLUMN!=VALUE')
  .transform((all) =>
    all.map((text) => {
      const [, column, relation, value] = CONDITION.exec(text) as RegExpExecArray;
      return { column, value: value.trim(), isWanted: relation !== '!=' };
    }),
  );

const BLOCK_SIZES = 'expected a whole number of bytes from 1, such as 4096 or 4KB';

/** How to read a trace. Several columns form one key. */
export const traceOptions = {
  format: flag(
    z.string().optional(),
    'name',
    "the trace's format: keys, csv, tsv, jsonl, time-id-size, lis, oracleGeneral, u64le or u64be (default: detected, except for the last two)",
  ),
  key: flag(
    z.union([columnOption, z.array(columnOption).min(1).transform(String)]).optional(),
    'columns',
    'the column of the key, by name or by number from 1. Several columns, separated by commas, form one key (default: the column named key, or the only one with a name such as id, page, lbn or url)',
  ),
  size: flag(
    columnOption.optional(),
    'column',
    'the column of the sizes, by name or by number from 1 (default: the column named size, obj_size or bytes)',
  ),
  count: flag(
    columnOption.optional(),
    'column',
    "the column that says how many times each row's request repeats. A row with 0 is skipped",
  ),
  blockSize: flag(
    z
      .union([wholeNumber(1), memory], BLOCK_SIZES)
      .refine(Number.isSafeInteger, BLOCK_SIZES)
      .optional(),
    'bytes',
    'read the key and the size as an offset and a length in bytes, and request each block that the range touches. The block size is written as 4096 or 4KB',
  ),
  where: conditions.optional().register(FLAGS, {
    value: 'column=value',
    help: 'keep only the rows with this value, or with != only the others. If it is repeated, a row must pass on every column, and values for one column are alternatives',
    repeats: true,
  }),
  header: toggle(
    "take the trace's first row as the names of the columns (default: detected)",
    "take the trace's first row as a request",
  ),
};

/** The user's code that a saved file is about. A file never makes code run by naming it. */
export const savedCodeOptions = {
  policy: flag(
    nameOption.optional(),
    'file',
    'the file of your policy, if the result is about one. A saved file never loads code by itself',
  ),
  versus: flag(nameOption.optional(), 'file', 'the file of the second policy, if that is yours'),
  problem: flag(nameOption.optional(), 'file', 'the file of your problem, if the result is about one'),
};
