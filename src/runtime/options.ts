import { z } from 'zod';
import { InputError } from '../kernel/errors.js';

/** An option is wrong. The command line words this again, with the flag in place of the option's name. */
export class BadOption extends InputError {
  constructor(
    readonly option: string,
    /** Absent if the job has no such option. */
    readonly fault?: string,
  ) {
    super(fault === undefined ? `unknown option "${option}"` : `bad option ${option}: ${fault}`);
  }
}

const SECONDS = { ms: 0.001, '': 1, s: 1, m: 60, h: 3600, d: 86_400 };
const BYTES = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 };

function quantity(pattern: RegExp, units: Readonly<Record<string, number>>, example: string) {
  const text = z.string().transform((given) => {
    const [, amount, unit = ''] = pattern.exec(given.trim().toLowerCase()) ?? [];
    return Number(amount) * units[unit];
  });
  const error = `expected a positive amount such as ${example}`;
  return z.union([z.number(), text], error).pipe(z.number(error).positive(error));
}

/** A whole number, which the command line passes as text. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER) {
  const error = `expected a whole number from ${least}${most === Number.MAX_SAFE_INTEGER ? '' : ` to ${most}`}`;
  const text = z
    .string()
    .regex(/^\d+(e\d+)?$/, error)
    .transform(Number);
  return z.union([z.number(), text], error).pipe(z.int(error).min(least, error).max(most, error));
}

/** Every job takes these. */
export const commonOptions = z.strictObject({
  workers: wholeNumber(1, 1024).optional(),
  /** For each result: seconds, or text such as `90s` or `2m`. */
  time: quantity(/^(\d*\.?\d+)\s*(ms|s|m|h|d)?$/, SECONDS, '10s, 2m or 1h').optional(),
  /** Bytes, or text such as `4GB`. */
  memory: quantity(/^(\d*\.?\d+)\s*([kmgt])i?b?$/, BYTES, '512MB or 4GB').optional(),
  resume: z.string().min(1, 'expected a folder').optional(),
  redis: z.string().optional(),
});

export type CommonOptions = z.output<typeof commonOptions>;

const numbers = z.array(z.number());

/** Parameters as a caller gives them. Arrays become the text that the command line takes. */
export const paramsOption = z
  .record(
    z.string(),
    z.union([
      z.number(),
      z.string(),
      z.boolean(),
      numbers.transform((list) => list.join()),
      z.array(numbers).transform((rows) => rows.join(';')),
    ]),
  )
  .default({});

/** A policy's name or path. */
export const policyOption = z.string().min(1);

export const boundOption = z.union([z.string(), z.number().transform(String)]).optional();

/** An option that is undefined counts as absent. */
export function checkOptions<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  if (typeof given !== 'object' || given === null) throw new InputError('expected an object of options');
  const parsed = schema.safeParse(Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)));
  if (parsed.success) return parsed.data;
  const { issues } = parsed.error;
  const unknown = issues.find((issue) => issue.code === 'unrecognized_keys');
  if (unknown !== undefined) throw new BadOption(unknown.keys[0]);
  const [{ path, message }] = issues;
  if (path.length === 0) throw new InputError(message);
  throw new BadOption(path.join('.'), message.replace(/^Invalid (input|option): /, ''));
}
