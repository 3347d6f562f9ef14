import { z } from 'zod';
import { InputError, unknownName } from '../kernel/errors.js';
import type { Model, Params, Problem } from '../kernel/model.js';
import { formatExactly } from './numbers.js';

/** The type under any `optional` and `default`, such as `number`, `string` or `enum`. */
export function baseTypeOf(schema: z.core.$ZodType): string {
  const definition = schema._zod.def;
  return 'innerType' in definition ? baseTypeOf(definition.innerType as z.core.$ZodType) : definition.type;
}

/** Refuses a parameter that none of the shapes declares. */
export function requireKnown(given: Params, shapes: readonly z.ZodRawShape[]): void {
  const known = [...new Set(shapes.flatMap(Object.keys))];
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownName('parameter', unknown, known);
}

const schemas = new WeakMap<z.ZodRawShape, z.ZodObject>();

/** Checks one point against a schema, and fills in the schema's defaults. */
export function checkParams(shape: z.ZodRawShape, given: Params): Params {
  requireKnown(given, [shape]);

  const schema = schemas.get(shape) ?? z.object(shape);
  schemas.set(shape, schema);
  // zod would compile a parser, which costs more than it saves on most shapes.
  const result = schema.safeParse(given, { jitless: true });
  if (result.success) return definedOnly(result.data);
  const [issue] = result.error.issues;
  const name = String(issue.path[0]);
  if (given[name] !== undefined) throw new InputError(`bad parameter ${name}=${given[name]}: ${issue.message}`);
  const help = z.globalRegistry.get(shape[name])?.description;
  throw new InputError(`parameter ${name}${help ? ` (${help})` : ''} is missing. Add ${name}=VALUE`);
}

export function definedOnly(values: Readonly<Record<string, unknown>>): Params {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Params;
}

/** The parameters that `shape` declares. */
export function pickParams(params: Params, shape: z.ZodRawShape): Params {
  return Object.fromEntries(Object.entries(params).filter(([name]) => Object.hasOwn(shape, name)));
}

/** Those of `params` that `others` lacks or has another value for. */
export function differingParams(params: Params, others: Params): Params {
  return Object.fromEntries(Object.entries(params).filter(([name, value]) => others[name] !== value));
}

/** For labels: `params`, and then such as `versus_l=2` for each value that only the second policy had. */
export function withRivalParams(params: Params, versusParams: Params = {}): Params {
  const own = Object.entries(versusParams).map(([name, value]) => [`versus_${name}`, value]);
  return { ...params, ...Object.fromEntries(own) };
}

/** `k=3 s=2`, for labels. */
export function formatParams(params: Params): string {
  return Object.entries(params)
    .map(([name, value]) => `${name}=${formatParam(value)}`)
    .join(' ');
}

/** `paging/lru k=3 s=2`, or just the name where a problem has no parameters. */
export function labelled(name: string, params: Params): string {
  return `${name} ${formatParams(params)}`.trimEnd();
}

export function formatParam(value: Params[string]): string {
  return typeof value === 'number' && Number.isFinite(value) && !Number.isInteger(value)
    ? formatExactly(value)
    : String(value);
}

/** The problem at those of `given` that are its own. */
export function modelAt(problem: Problem, given: Params): Model {
  const { shape } = problem.params;
  return problem.model(checkParams(shape, pickParams(given, shape)));
}
