import { z } from 'zod';
import { BYTES } from '../common/notation/cache-size.js';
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

function quantity(pattern: RegExp, units: Readonly<Record<string, number>>, example: string) {
  const text = z.string().transform((given) => {
    const [, amount, unit = ''] = pattern.exec(given.trim().toLowerCase()) ?? [];
    return Number(amount) * units[unit];
  });
  const error = `expected a positive amount such as ${example}`;
  return z.union([z.number(), text], error).pipe(z.number(error).positive(error));
}

/** Seconds, or text such as `90s` or `2m`. */
const duration = quantity(/^(\d*\.?\d+)\s*(ms|s|m|h|d)?$/, SECONDS, '10s, 2m or 1h');

/** Bytes, or text such as `4GB`. */
export const memory = quantity(/^(\d*\.?\d+)\s*([kmgt])i?b?$/, BYTES, '512MB or 4GB');

/** A whole number, which the command line passes as text. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER) {
  const error = `expected a whole number from ${least}${most === Number.MAX_SAFE_INTEGER ? '' : ` to ${most}`}`;
  const text = z
    .string()
    .regex(/^\d+(e\d+)?$/, error)
    .transform(Number);
  return z.union([z.number(), text], error).pipe(z.int(error).min(least, error).max(most, error));
}

/** How an option is written on the command line. */
export interface Flag {
  /** A word for its value, such as `file`. A switch has none. */
  readonly value?: string;
  /** Absent if the help does not show it. */
  readonly help?: string;
  /** For a switch that can also be turned off: the help of its `--no-` form. */
  readonly off?: string;
  /** Whether it may be given several times. Its values are then a list. */
  readonly repeats?: boolean;
}

/** `at-least` for the option `atLeast`. */
export function flagName(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export const FLAGS = z.registry<Flag>();

/** Makes an option a flag too: `atLeast` becomes `--at-least <value>`. */
export function flag<Schema extends z.ZodType>(schema: Schema, value: string, help?: string): Schema {
  const copy = schema.clone();
  FLAGS.add(copy, { value, help });
  return copy;
}

/** A flag that takes no value. */
export function toggle(help: string, off?: string): z.ZodOptional<z.ZodBoolean> {
  return z.boolean().optional().register(FLAGS, { help, off });
}

const TIME_HELP = 'the time limit for each result, from when a worker starts on it, such as 500ms, 30s, 5m, 2h or 1d';

/** `--time`, whose help states the job's own default. */
export function timeOption(byDefault: string): z.ZodOptional<typeof duration> {
  return flag(duration.optional(), 'limit', `${TIME_HELP} (default: ${byDefault})`);
}

/** Every job takes these. */
export const commonOptions = z.strictObject({
  workers: flag(
    wholeNumber(1, 1024).optional(),
    'count',
    'the number of worker threads, from 1 to 1024 (default: one for each core)',
  ),
  time: timeOption('none'),
  memory: flag(
    memory.optional(),
    'limit',
    "the limit on the memory of all workers together, such as 512MB or 4GB, in powers of 1024 (default: half of the machine's or the container's)",
  ),
  resume: flag(
    z.string().min(1, 'expected a folder').optional(),
    'folder',
    'save finished work in this folder, and continue from it when the command is run again',
  ),
  redis: flag(
    z.string().optional(),
    'url',
    'send the work through this Redis server to `worstcase worker` processes, as in redis://host:6379',
  ),
});

export type CommonOptions = z.output<typeof commonOptions>;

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
